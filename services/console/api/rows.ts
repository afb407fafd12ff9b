import { emptyGrid, type Grid, type Pose } from "../../../libs/core/grid/index.ts";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { LIMITS } from "../../../libs/core/limits/index.ts";
import { CONSOLE_LIMITS } from "./limits.ts";

/** Of a map that names none. */
export const ZERO_ORIGIN: Pose = { x: 0, y: 0, yaw: 0 };

export function checkSize(width: number, height: number, isFloor: boolean): void {
  const [most, cells] = isFloor ? [CONSOLE_LIMITS.floorPixels, "pixels"] : [CONSOLE_LIMITS.areaCells, "cells"];
  if (width * height <= most && Math.max(width, height) <= LIMITS.sideCells) return;
  throw new InputError({
    source: "The map",
    problem: `it has ${width}×${height} ${cells}, and the console takes up to ${most} in all`,
    advice: `Use ${isFloor ? "a smaller map" : "larger cells"}, or start the mission with hfleet start`,
  });
}

export function gridOfRows(rows: readonly string[], isFloor: boolean): Grid {
  const width = rows[0]!.length;
  checkSize(width, rows.length, isFloor);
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
