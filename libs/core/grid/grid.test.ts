import { expect, test } from "vitest";
import { cellUnder, centreOf, directionOf, freeRegions, grid, indexOf, NEIGHBOURS, sideCells } from "./index.ts";

test("the first row of a drawing is the top one, and regions do not join at a corner", () => {
  const world = grid`
    # . .
    . # .`;
  expect([...world.blocked]).toEqual([0, 1, 0, 1, 0, 0]);
  expect(freeRegions(world).sizes).toEqual([1, 3]);
});

test("a step's direction is its place among the neighbours", () => {
  const size = { width: 3, height: 3 };
  expect(NEIGHBOURS.map(([dx, dy]) => directionOf(size, 4, indexOf(size, [1 + dx, 1 + dy])))).toEqual([
    0, 1, 2, 3, 4, 5, 6, 7,
  ]);
});

test("only a diagonal step has side cells, even where its cells have consecutive numbers", () => {
  const size = { width: 2, height: 2 };
  expect([sideCells(size, 0, 1), sideCells(size, 0, 2), sideCells(size, 1, 2)]).toEqual([[], [], [0, 3]]);
});

test("cells turn with the area's origin", () => {
  const area = { width: 4, height: 4, cellMetres: 0.5, origin: { x: 10, y: 20, yaw: Math.PI / 2 } };
  expect(centreOf(area, [2, 0])).toEqual({ x: 9.75, y: 21.25 });
  expect(cellUnder(area, { x: 9.6, y: 21.4 })).toEqual([2, 0]);
});
