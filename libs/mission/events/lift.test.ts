import * as Schema from "effect/Schema";
import { expect, test, vi } from "vitest";
import { decodeMessage, encodeMessage, entryOf, FORMAT_VERSION, unhashedRowOf } from "./index.ts";

// Two made-up formats before the first: `who` became `name`, and then `name` became `robot` and `by` was added.
vi.mock("./lifts.ts", async () => {
  const { lift } = await import("./lift.ts");
  return {
    LIFTS: [
      lift("RobotStopped", { who: Schema.String }, ({ type, who }) => ({ type, name: who })),
      lift("RobotStopped", { name: Schema.String }, ({ type, name }) => ({ type, robot: name, by: "nobody" })),
    ],
  };
});

const type = "RobotStopped";
const NEWEST = { type, robot: "r1", by: "nobody" };
const envelope = { source: "operator/a", position: 1, cause: 0 };
const textOf = (event, version = FORMAT_VERSION) => JSON.stringify({ version, ...envelope, event });

test.each([{ who: "r1" }, { name: "r1" }, { by: "nobody", robot: "r1" }])(
  "%j is read in the newest shape, and written as it was",
  (fields) => {
    const message = decodeMessage(textOf({ type, ...fields }));
    const row = { ...envelope, seq: 3, atMs: 0, type, data: JSON.stringify(fields), hash: "" };
    expect([message.event, entryOf(row).event]).toEqual([NEWEST, NEWEST]);
    expect(encodeMessage(message)).toBe(textOf({ type, ...fields }));
    expect(unhashedRowOf({ ...message, seq: 3, atMs: 0 })).toEqual(row);
    expect(unhashedRowOf(entryOf(row))).toEqual(row);
  },
);

test("an old message loses its unknown fields, as it did when it was first recorded", () => {
  const message = decodeMessage(textOf({ extra: 1, who: "r1", type }));
  expect(message.event).toEqual(NEWEST);
  expect(encodeMessage(message)).toBe(textOf({ type, who: "r1" }));
});

test("what has none of the shapes is malformed, and a newer format is called that", () => {
  expect(decodeMessage(textOf({ type, who: 1 }))).toMatch(/^event\.robot: is missing/);
  expect(decodeMessage(textOf(NEWEST, FORMAT_VERSION + 1))).toMatch(/a newer hfleet wrote it/);
  for (const text of ["null", "1", '{"event":"x"}', '{"event":null}']) expect(decodeMessage(text)).toBeTypeOf("string");
});
