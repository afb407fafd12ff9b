import * as Schema from "effect/Schema";
import fc from "fast-check";
import { expect, test } from "vitest";
import { conformsTo } from "./conforms.ts";
import { MissionEvent } from "./events.ts";

const conforms = conformsTo(MissionEvent.ast);
const decode = Schema.decodeUnknownOption(MissionEvent);

const EVENTS = [
  { type: "RobotArrived", robot: "r1", step: 3, cell: [1, 2], scan: "..#.?..." },
  { type: "MoveDispatched", robot: "r1", route: [[1, 2]], final: true },
  { type: "RouteDropped", robot: "r1", why: "covered" },
  { type: "SectorsAssigned", sectors: [{ robot: "r1", runs: [[0, 4]] }] },
];

test("sound events conform", () => {
  expect(EVENTS.filter(conforms)).toEqual(EVENTS);
});

test.each([
  Schema.Finite,
  Schema.Int.pipe(Schema.greaterThanOrEqualTo(2)),
  Schema.Int.pipe(Schema.between(2, 3)),
  Schema.Number.pipe(Schema.positive(), Schema.int()),
  Schema.NonEmptyArray(Schema.Int),
  Schema.Tuple(Schema.Int, Schema.String),
])("numbers and lists conform exactly when Schema accepts them: %#", (schema) => {
  const values = [-1, 0, 1, 2, 2.5, 4, 2 ** 53, Infinity, "2", null, [], [1], [1, 2], [1, "a"], [1, "a", 1], [0.5]];
  expect(values.filter(conformsTo(schema.ast))).toEqual(values.filter(Schema.is(schema)));
});

test("an event with any one field changed, added or removed conforms only if the decoder gives it back", () => {
  const keys = [...new Set(EVENTS.flatMap(Object.keys)), "extra"];
  const values = [undefined, null, -1, 0.5, 7, "", "r2", true, [], [1], [1, 2, 3], [1, "2"], [[]], [[1, -2]], {}, [{}]];
  for (const event of EVENTS)
    for (const key of keys)
      for (const value of [...values, ...fc.sample(fc.jsonValue(), { seed: 1, numRuns: 10 })]) {
        const text = JSON.stringify({ ...event, [key]: value });
        const decoded = decode(JSON.parse(text));
        if (conforms(JSON.parse(text))) expect(decoded.value, text).toEqual(JSON.parse(text));
        else expect(decoded.value, text).not.toEqual(JSON.parse(text));
      }
});
