import { mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { TestProject } from "vitest/node";
import { chromiumPath, NO_CHROMIUM } from "./chromium.ts";
import { hasReferee, hasTestData, TEST_DATA_PAGE } from "./test-data.ts";

declare module "vitest" {
  interface ProvidedContext {
    tempRoot: string;
    buildRoot: string;
  }
}

/** vitest's global set-up: gives each run folders of its own, and removes them afterwards. */
export default function setUp(project: TestProject): () => void {
  if (!hasTestData)
    console.warn(`Tests that need the public maps or the VDA 5050 schemas are skipped. See ${TEST_DATA_PAGE}.`);
  if (!hasReferee)
    console.warn(`Checks that need the referee, which is not public, are skipped. See ${TEST_DATA_PAGE}.`);
  if (chromiumPath === undefined) console.warn(`The console's browser tests are skipped. ${NO_CHROMIUM}.`);
  const tempRoot = realpathSync(mkdtempSync(join(tmpdir(), "hfleet-test-")));
  // The built command finds better-sqlite3 only from inside the checkout.
  const buildRoot = fileURLToPath(new URL(`../../node_modules/.cache/${basename(tempRoot)}`, import.meta.url));
  mkdirSync(buildRoot, { recursive: true });
  project.provide("tempRoot", tempRoot);
  project.provide("buildRoot", buildRoot);
  return () => {
    for (const folder of [tempRoot, buildRoot]) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
}
