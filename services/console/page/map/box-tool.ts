import type { Cell, Size } from "../../../../libs/core/grid/index.ts";

/** Two opposite corner cells. */
export type Corners = readonly [from: Cell, to: Cell];

/** A hand does not hold still to a pixel, so a box under half of `side` both ways is taken for a click. */
export const isClick = ([from, to]: Corners, side: number): boolean =>
  Math.max(Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])) < side / 2;

/** The box that was dragged on a floor, or for a click a square of `side` pixels round it. */
export function boxMeant({ width, height }: Size, box: Corners, side: number): Corners {
  if (!isClick(box, side)) return box;
  const [x, y] = box[0];
  const corner = (offset: number): Cell => [
    Math.max(0, Math.min(x + offset, width - 1)),
    Math.max(0, Math.min(y + offset, height - 1)),
  ];
  const half = Math.floor(side / 2);
  return [corner(-half), corner(half)];
}
