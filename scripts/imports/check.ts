import { readdirSync, readFileSync } from "node:fs";
import { isTest } from "./layout.ts";
import { type Import, importsOf } from "./read-imports.ts";
import { faultsIn } from "./rules.ts";
import { misplacedTests } from "./test-places.ts";

const files = ["libs", "services", "scripts", "test"]
  .flatMap((top) => readdirSync(top, { recursive: true }).map((path) => `${top}/${path}`.replaceAll("\\", "/")))
  .filter((file) => /\.(tsx?|m?js)$/.test(file));
const tests = files.filter((file) => isTest(file) || file.startsWith("test/"));
const sources = files.filter((file) => !tests.includes(file));
const importsIn = (some: readonly string[]): Import[] =>
  some.flatMap((file) => importsOf(file, readFileSync(file, "utf8")));
const faults = [...faultsIn(sources, importsIn(sources)), ...misplacedTests(tests, importsIn(tests))];

for (const fault of faults) console.error(fault);
console.log(`Checked the imports of ${files.length} files. Faults: ${faults.length}`);
process.exitCode = faults.length === 0 ? 0 : 1;
