import type { Size } from "../grid/index.ts";

const rowOf = (width: number, cell: number): number => Math.floor(cell / width);

/** Between the centres of two cells. */
export function distanceBetween({ width }: Size, from: number, to: number): number {
  const dx = (to % width) - (from % width);
  const dy = rowOf(width, to) - rowOf(width, from);
  return Math.sqrt(dx * dx + dy * dy);
}

/** From the centre of a cell to the nearest point of a leg. */
export function gapToLeg({ width }: Size, cell: number, from: number, to: number): number {
  const dx = (to % width) - (from % width);
  const dy = rowOf(width, to) - rowOf(width, from);
  const x = (cell % width) - (from % width);
  const y = rowOf(width, cell) - rowOf(width, from);
  const share = Math.min(1, Math.max(0, (x * dx + y * dy) / (dx * dx + dy * dy || 1)));
  const [offX, offY] = [x - share * dx, y - share * dy];
  return Math.sqrt(offX * offX + offY * offY);
}

/** Above 0 if the cell lies to the left of the line through the leg. */
const sideOf = (width: number, cell: number, from: number, to: number): number =>
  ((to % width) - (from % width)) * (rowOf(width, cell) - rowOf(width, from)) -
  (rowOf(width, to) - rowOf(width, from)) * ((cell % width) - (from % width));

/** The least distance between the leg from `a` to `b` and that from `c` to `d`. */
export function gapBetweenLegs(size: Size, a: number, b: number, c: number, d: number): number {
  const { width } = size;
  if (sideOf(width, c, a, b) * sideOf(width, d, a, b) < 0 && sideOf(width, a, c, d) * sideOf(width, b, c, d) < 0)
    return 0;
  return Math.min(gapToLeg(size, a, c, d), gapToLeg(size, b, c, d), gapToLeg(size, c, a, b), gapToLeg(size, d, a, b));
}

/** The radians, from 0 to π, that a robot turns on `at`. It is 0 if either leg has no length. */
export function turnBetween({ width }: Size, before: number, at: number, after: number): number {
  const ux = (at % width) - (before % width);
  const uy = rowOf(width, at) - rowOf(width, before);
  const vx = (after % width) - (at % width);
  const vy = rowOf(width, after) - rowOf(width, at);
  return angleOf(ux * vx + uy * vy, Math.abs(ux * vy - uy * vx));
}

/** `Math.atan2` for `y` from 0 up, to within 0.0001. Unlike that, it comes out the same in every JavaScript engine. */
function angleOf(x: number, y: number): number {
  if (y === 0) return x < 0 ? Math.PI : 0;
  const across = Math.abs(x);
  const t = Math.min(across, y) / Math.max(across, y);
  const square = t * t;
  // Abramowitz and Stegun, formula 4.4.47.
  const small =
    t * (0.999866 + square * (-0.3302995 + square * (0.180141 + square * (-0.085133 + square * 0.0208351))));
  const acute = y > across ? Math.PI / 2 - small : small;
  return x < 0 ? Math.PI - acute : acute;
}
