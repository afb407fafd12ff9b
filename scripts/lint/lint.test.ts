import { fileURLToPath } from "node:url";
import { ESLint } from "eslint";
import { describe, expect, test } from "vitest";

const eslint = new ESLint({ cwd: fileURLToPath(new URL("../..", import.meta.url)) });
const DECIDER = "libs/deciders/planner/example.ts";

/** How often the rules whose names match refuse the code, under the project's own configuration. */
async function refusals(rules: RegExp, code: string, filePath = DECIDER) {
  const [{ messages, fatalErrorCount }] = await eslint.lintText(code, { filePath });
  expect(fatalErrorCount).toBe(0);
  return messages.filter(({ ruleId }) => rules.test(ruleId)).length;
}

describe("state at module level", () => {
  const RULE = /no-module-state/;

  test.each([
    "let places;",
    "export var last = 0;",
    "const flood = new Flood();",
    "const floods = { own: new Flood() };",
    "const flood: ReadOnly<Flood> = new Flood();",
    "const seen = new Map<number, number>();",
    "const marks = new Uint8Array(8);",
    "const marks = Int8Array.of(1, 2);",
    "const spare: Search[] = [];",
    "const counts = { calls: 0 }; const count = () => counts.calls++;",
    "const rows = [[0]]; const mark = () => (rows[0]![0] = 1);",
    "const pair = [0, 1]; const mark = () => ([pair[0]] = [1]);",
    "const last = { cell: 0 }; const keep = (next) => Object.assign(last, next);",
    "const names: readonly string[] = []; const add = () => (names as string[]).push('r1');",
    "import { TABLE } from './table.ts'; const forget = () => delete TABLE.first;",
    "class Tour { static last = 0; }",
    "class Tour { static readonly table = new Map(); }",
    "const next = (() => { let count = 0; return () => count++; })();",
  ])("is refused: %s", async (code) => {
    expect(await refusals(RULE, code)).toBe(1);
  });

  test.each([
    "const STEPS: ReadOnly<Int8Array> = Int8Array.of(1, 0);",
    "const TYPES: ReadonlySet<string> = new Set(['a']);",
    "const NONE: readonly number[] = [];",
    "const COSTS = [1, 2]; const copy = (into) => (into[COSTS[0]] = COSTS.toSorted()[1]);",
    "class Tour { cells = new Int32Array(8); }",
    "function planner() { let last; const seen = new Set(); return () => seen.add(last); }",
  ])("is not mistaken: %s", async (code) => {
    expect(await refusals(RULE, code)).toBe(0);
  });

  test.each(["libs/core/grid/example.ts", "libs/mission/state/example.ts"])("is refused in %s too", async (file) => {
    expect(await refusals(RULE, "let places;", file)).toBe(1);
  });
});

test.each([
  "Date.now();",
  "new Date();",
  "performance.now();",
  "Math.random();",
  "globalThis.Math.random();",
  "setTimeout(() => {});",
  "setInterval(() => {});",
  "import { fold } from '../../mission/state/index.ts';",
  "import { MissionLog } from '../../mission/state/index.ts';",
])("the simulation may, but a decider may not: %s", async (code) => {
  expect(await refusals(/^no-restricted/, code)).toBe(1);
  expect(await refusals(/^no-restricted/, code, "libs/deciders/simulation/example.ts")).toBe(0);
});
