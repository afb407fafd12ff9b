import { defineConfig } from "vitest/config";

/** Whole sites in real time, some with a browser. They would take `npm test` over five minutes. */
export const SYSTEM_TESTS = ["test/{console,link,operating,ros,runtime}/*.test.ts", "test/docs/commands.test.ts"];

export default defineConfig({
  test: {
    include: ["{libs,services,scripts,test}/**/*.test.ts"],
    // These take minutes or need more than Node, and have configurations of their own.
    exclude: ["test/interop/**", "test/install/**", "test/infra/slow/**", "test/faults/**", ...SYSTEM_TESTS],
    globalSetup: "test/support/test-run.ts",
    setupFiles: "test/support/clean-up.ts",
    // Many tests mostly wait for processes, so more workers than cores pay off.
    maxWorkers: 3,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
