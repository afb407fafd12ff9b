import { expect, test } from "vitest";
import { count, duration, table } from "./index.ts";

test("a count groups its digits, and its noun agrees with it", () => {
  expect([count(1234567), count(1, "cell"), count(0, "cell")]).toEqual(["1,234,567", "1 cell", "0 cells"]);
});

test("a duration has at most two units", () => {
  expect([duration(3_725_000), duration(90_000), duration(59_400)]).toEqual(["1 h 2 min", "1 min 30 s", "59 s"]);
});

test("a table has text on the left and numbers on the right", () => {
  expect(table(["Robot", "Cells"], [["r1", 12]])).toEqual(["Robot  Cells", "r1        12"]);
});
