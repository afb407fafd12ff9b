import * as Schema from "effect/Schema";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../core/input-error/index.ts";
import { LIMITS } from "../../core/limits/index.ts";
import { parseYaml } from "./index.ts";

const Plan = Schema.Struct({
  name: Schema.String,
  cellMetres: Schema.optional(Schema.Number.pipe(Schema.positive())),
  strategy: Schema.optional(Schema.Literal("hilbert", "fast")),
  loop: Schema.optional(Schema.Boolean),
  labels: Schema.optional(Schema.Record({ key: Schema.String, value: Schema.String })),
  robots: Schema.optional(
    Schema.Union(
      Schema.Int,
      Schema.Array(
        Schema.Struct({ name: Schema.String, start: Schema.optional(Schema.Tuple(Schema.Int, Schema.Int)) }),
      ),
    ),
  ),
});

const read = async (text) => (await parseYaml(text, Plan, "plan.yaml")).value;

describe("parseYaml", () => {
  it("ignores letter case, and takes each value as the type that the schema wants", async () => {
    const text = 'Name: 007\ncell_metres: "0.5"\nSTRATEGY: Fast\nloop: no\nlabels: {Floor: 1.10}';
    const plan = { name: "007", cellMetres: 0.5, strategy: "fast", loop: false, labels: { Floor: "1.10" } };
    expect(await read(text)).toEqual(plan);
  });

  it("reads JSON, no-break spaces, and a comment in any code page", async () => {
    expect(await read('{"name": "a", "robots": 2}')).toEqual({ name: "a", robots: 2 });
    expect((await read("name:\u00a0a\nlabels:\n\u00a0\u00a0b: c")).labels).toEqual({ b: "c" });
    expect(await read(Buffer.from("---\n# Küche\nname: a\n---\n", "latin1"))).toEqual({ name: "a" });
  });

  it("follows aliases and merges", async () => {
    const { robots } = await read("name: a\nrobots:\n- &r {name: r1, start: [1, 2]}\n- {<<: *r, name: r2}");
    expect(robots[1]).toEqual({ name: "r2", start: [1, 2] });
  });

  it("keeps __proto__ from becoming a prototype", async () => {
    await expect(read("__proto__: {name: a}")).rejects.toThrow('the key "__proto__" is not known');
  });

  it("says where a value stands", async () => {
    const { placeOf } = await parseYaml("name: a\nrobots:\n- name: r1\n\n  start: [1, 2]", Plan, "plan.yaml");
    expect(placeOf(["robots", 0, "start"])).toBe("line 5, robots[0].start");
  });

  it.each([
    ["name: a\nstratgy: fast", 'line 2: the key "stratgy" is not known. Did you mean "strategy"?'],
    ["name: a\ncolour: red", 'line 2: the key "colour" is not known. The keys here are name, cellMetres,'],
    [
      "name: a\nrobots:\n- name: r\n  strat: [1, 2]",
      'line 4, robots[0]: the key "strat" is not known. Did you mean "start"?',
    ],
    [
      "name: a\nstrategy: fats",
      'line 2, strategy: expected "hilbert" or "fast", but found "fats". Did you mean "fast"?',
    ],
    ["name: a\ncellMetres: 0,5", 'expected a number, but found "0,5". Write the number alone, with a point'],
    ["name: a\ncellMetres: -1", "line 2, cellMetres: expected a positive number, but found -1"],
    ["name: a\nrobots: many", 'line 2, robots: expected a number or a list, but found "many"'],
    [
      "name: a\nrobots:\n- name: r\n  start: [1]",
      "line 4, robots[0].start: expected a list of 2, but found a list of 1",
    ],
    ["name: a\nrobots:\n- start: [1, 2]", 'line 3, robots[0]: the key "name" is missing'],
    ["name:", "line 1, name: expected text, but found nothing"],
    ["name: a\nNAME: b", 'line 2: "name" is also given on line 1'],
    ["name: “a”", "curly quotes"],
    ["name: a\n---\nname: b", "line 3: a second document"],
    ["name: a\nlabels:\n\tb: c", "Indent with spaces"],
    ['name: "C:\\maps"', "Put a Windows path in single quotes"],
    ["name: !secret a", "Remove the tag"],
    ["name: &a [*a]", "no finished anchor"],
    ["- a", 'expected "key: value" lines, but found a list of 1'],
    ["# nothing", "the file is empty"],
    [Buffer.from("\nname: Küche", "latin1"), "line 2: a character is not UTF-8"],
  ])("refuses %j", async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  it("reads a list of as many robots as a mission may have", async () => {
    const robots = Array.from({ length: LIMITS.robots }, (_, at) => `- {name: r${at}, start: *s}`);
    robots[0] = "- {name: r0, start: &s [0, 0]}";
    expect((await read(`name: a\nrobots:\n${robots.join("\n")}`)).robots).toHaveLength(LIMITS.robots);
  });

  it("refuses what is over a limit", async () => {
    const chain = (length, item) => Array.from({ length }, (_, at) => `a${at + 1}: &a${at + 1} [${item(`*a${at}`)}]`);
    const aliased = (length, item) => ["a0: &a0 x", ...chain(length, item)].join("\n");
    await expect(read(aliased(12, (alias) => Array(9).fill(alias).join(", ")))).rejects.toThrow("200,000 values");
    await expect(read(aliased(40, (alias) => alias))).rejects.toThrow("nested more than 32 deep");
    await expect(read("[".repeat(10_000))).rejects.toThrow("nested more than 32 deep");
    await expect(read("- ".repeat(10_000))).rejects.toThrow("nested more than 32 deep");
    await expect(read("\n".repeat(LIMITS.yamlLines))).rejects.toThrow("200,000 lines");
    await expect(read(`[${"1,".repeat(LIMITS.yamlValues + 1)}]`)).rejects.toThrow("200,000 values");
    await expect(read("#".repeat(LIMITS.yamlBytes + 1))).rejects.toThrow("limit of 4 MiB");
  });

  it("gives a value or a named error for any text", async () => {
    const keys = ["name: ", "robots:", "labels: ", "start: ", "<<: ", "? ", "- ", "\n", "\n  ", "---\n", "%YAML 1.1\n"];
    const marks = [
      ..."[]{},'\"|#a1\t",
      "&a ",
      "*a",
      "!!binary ",
      "!!set ",
      "!!omap ",
      "!!pairs ",
      "!!timestamp ",
      ".nan",
    ];
    const texts = fc.array(fc.constantFrom(...keys, ...marks), { maxLength: 20 }).map((parts) => parts.join(""));
    const property = fc.asyncProperty(fc.oneof(texts, fc.uint8Array()), (content) =>
      read(content).then(
        (plan) => Schema.is(Plan)(plan),
        (error) => error instanceof InputError,
      ),
    );
    await fc.assert(property, { seed: 1, numRuns: 1500 });
  });
});
