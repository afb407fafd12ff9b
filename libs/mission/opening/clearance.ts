import { type Grid, isFree, type Point } from "../../core/grid/index.ts";

// Lengths are in cells. A clearance is the distance to the nearest part of a blocked cell, or to the edge of the area.

const gapAlong = (offset: number): number => Math.max(0, Math.abs(offset) - 0.5);

/** Of any point, as `inCells` gives it. It is cut off at `most`. */
export function clearanceAt(grid: Grid, point: Point, most: number): number {
  let least = most;
  for (let y = Math.round(point.y - most); y <= Math.round(point.y + most); y++)
    for (let x = Math.round(point.x - most); x <= Math.round(point.x + most); x++)
      if (!isFree(grid, x, y)) least = Math.min(least, Math.hypot(gapAlong(x - point.x), gapAlong(y - point.y)));
  return least;
}

/** Of the centre of every cell. They are cut off at `most`. */
export function clearances({ width, height, blocked }: Grid, most: number): Float32Array {
  const inColumn = new Uint16Array(blocked.length);
  for (let cell = 0; cell < blocked.length; cell++)
    inColumn[cell] = blocked[cell] === 1 ? 0 : cell < width ? 1 : inColumn[cell - width]! + 1;
  for (let cell = blocked.length - 1; cell >= 0; cell--)
    inColumn[cell] = Math.min(inColumn[cell]!, cell + width < blocked.length ? inColumn[cell + width]! + 1 : 1);
  const result = new Float32Array(blocked.length);
  for (let y = 0, cell = 0; y < height; y++)
    for (let x = 0; x < width; x++, cell++) {
      let square = Math.min(most, x + 0.5, width - x - 0.5) ** 2;
      for (let dx = 0; gapAlong(dx) ** 2 < square; dx++) {
        const rows = Math.min(inColumn[cell - dx]!, inColumn[cell + dx]!);
        square = Math.min(square, gapAlong(dx) ** 2 + gapAlong(rows) ** 2);
      }
      result[cell] = Math.sqrt(square);
    }
  return result;
}

/** The largest radius, in whole millimetres, of a body that keeps its margin within a clearance. It may be 0. */
export const radiusWithin = (clearanceMetres: number, marginMetres: number): number =>
  Math.max(0, Math.floor((clearanceMetres - marginMetres) * 1000 + 1e-6) / 1000);
