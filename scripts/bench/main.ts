// npm run bench -- [NAME...] [--quick] [--program HFLEET.js]. Exits with 1 when a target is missed or a benchmark fails.
import { execFileSync } from "node:child_process";
import { cpus, loadavg } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { describe, misses } from "./benchmark.ts";
import { BENCHMARKS } from "./benchmarks/index.ts";

const USAGE = `Usage: npm run bench -- [NAME...] [--quick] [--program HFLEET.js]
Names: ${Object.keys(BENCHMARKS).join(", ")}`;

function refuse(why: string): never {
  console.error(`${why}\n${USAGE}`);
  process.exit(2);
}

function readArguments(): { names: string[]; quick: boolean; program: string | undefined } {
  const options = { quick: { type: "boolean", default: false }, program: { type: "string" } } as const;
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    for (const name of positionals) if (!Object.hasOwn(BENCHMARKS, name)) refuse(`There is no benchmark "${name}".`);
    const names = positionals.length > 0 ? positionals : Object.keys(BENCHMARKS);
    return { names, quick: values.quick, program: values.program && resolve(values.program) };
  } catch (error) {
    refuse((error as Error).message);
  }
}

/** Into a folder of its own, so that a build of `dist` cannot change the program in mid-run. */
function build(): string {
  const root = fileURLToPath(new URL("../..", import.meta.url));
  const out = join(root, "node_modules/.cache/bench");
  execFileSync(process.execPath, [join(root, "scripts/build.mjs"), "--out", out], { stdio: "inherit" });
  return join(out, "hfleet.js");
}

const { names, quick, program: given } = readArguments();
console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}, load ${loadavg()[0]!.toFixed(1)}`);
const program = given ?? build();
for (const name of names) {
  const startMs = performance.now();
  console.log(`\n${name}`);
  try {
    for (const figure of await BENCHMARKS[name]!({ program, quick })) {
      console.log(`  ${describe(figure, !quick)}`);
      if (!quick && misses(figure)) process.exitCode = 1;
    }
  } catch (error) {
    console.log(`  FAILED: ${(error as Error).stack}`);
    process.exitCode = 1;
  }
  console.log(`  (${Math.round((performance.now() - startMs) / 1000)} s)`);
}
