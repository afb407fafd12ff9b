import { emptyGrid, type Grid } from "../../../libs/core/grid/index.ts";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { LIMITS } from "../../../libs/core/limits/index.ts";
import { CONSOLE_LIMITS } from "./limits.ts";

export function checkSize(width: number, height: number): void {
  if (width * height <= CONSOLE_LIMITS.areaCells && Math.max(width, height) <= LIMITS.sideCells) return;
  throw new InputError({
    source: "The map",
    problem: `it has ${width}×${height} cells, and the console takes up to ${CONSOLE_LIMITS.areaCells} in all`,
    advice: "Use larger cells, or start the mission with hfleet start",
  });
}

export function gridOfRows(rows: readonly string[]): Grid {
  const width = rows[0]!.length;
  checkSize(width, rows.length);
  const grid = emptyGrid(width, rows.length);
  rows.forEach((row, fromTop) => {
    if (row.length !== width) {
      const problem = `it has ${row.length} cells, and the first has ${width}`;
      throw new InputError({ source: "The map", place: `row ${fromTop + 1}`, problem });
    }
    const first = (rows.length - 1 - fromTop) * width;
    for (let x = 0; x < width; x++) if (row[x] === "#") grid.blocked[first + x] = 1;
  });
  return grid;
}

export const rowsOfGrid = ({ width, height, blocked }: Grid): string[] =>
  Array.from({ length: height }, (_, y) =>
    Array.from(blocked.subarray(y * width, (y + 1) * width), (cell) => (cell ? "#" : ".")).join(""),
  ).reverse();
