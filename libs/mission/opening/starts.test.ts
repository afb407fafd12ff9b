import { expect, test } from "vitest";
import { emptyGrid, grid } from "../../core/grid/index.ts";
import { placeRobots } from "./index.ts";

const world = grid`
  . . . .
  . . . .
  # # . .
  . # . .`;

const startsOf = (ground, fleet) => placeRobots(ground, fleet).robots.map(({ start }) => start);

test("four robots start where the curve enters each quadrant", () => {
  expect(startsOf(emptyGrid(4, 4), {})).toEqual([
    [0, 0],
    [0, 2],
    [2, 2],
    [3, 1],
  ]);
});

test("a robot whose beginning is sealed off starts on the nearest cell of the largest region", () => {
  expect(startsOf(world, {})).toEqual([
    [2, 0],
    [0, 2],
    [2, 2],
    [3, 1],
  ]);
});

test("a fleet that fills the region still gets a cell each", () => {
  expect(new Set(startsOf(world, { count: 12 }).map(String)).size).toBe(12);
});

test.each([
  [{ starts: [[1, 1]] }, "starts, robot r1: (1,1) is blocked. The nearest free cell is (2,1)."],
  [{ starts: [[9, 3]] }, "starts, robot r1: (9,3) is off the 4×4 map. The nearest free cell is (3,3)."],
  [
    {
      starts: [
        [3, 3],
        [3, 3],
      ],
    },
    "starts, robot r2: (3,3) is the start of r1 too. The nearest free cell is (3,2).",
  ],
  [{ count: 2, starts: [[3, 3]] }, "the number of starts, 1, is not the number of robots, 2"],
  [{ count: 13 }, "13 robots do not fit on the map, whose largest free region has 12 cells"],
  [{ count: 0 }, "robots: 0 is not a whole number from 1 to 4096"],
])("%j is refused", (fleet, message) => {
  expect(() => placeRobots(world, fleet)).toThrow(message);
});
