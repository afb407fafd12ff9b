import { expect, test } from "vitest";
import { curveOfSquares, firstCellsOfRectangles } from "./index.ts";

test.each([16, 36, 60])("four rectangles of a square of %i cells begin in its four quadrants", (side) => {
  const size = { width: side, height: side };
  const firsts = firstCellsOfRectangles(size, 2, curveOfSquares(size, 2).cells, 4);
  const quadrants = firsts.map((cell) => `${cell % side < side / 2} ${cell < (side * side) / 2}`);
  expect([firsts[0], new Set(quadrants).size]).toEqual([0, 4]);
});

test("every rectangle has a first cell, however few the squares are", () => {
  expect(firstCellsOfRectangles({ width: 2, height: 1 }, 2, [0, 1], 3)).toEqual([0, 0, 0]);
});
