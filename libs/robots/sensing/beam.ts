import type { Point, Size } from "../../core/grid/index.ts";

/** `entry` and `exit` are how far along the beam it enters and leaves the cell. Return true to stop. */
type CellVisitor = (cell: number, entry: number, exit: number) => boolean | void;

/** Visits in turn the cells of the area that a beam enters within `far`. All is in cells, along the grid's axes. */
export function eachCrossed({ width, height }: Size, from: Point, yaw: number, far: number, visit: CellVisitor): void {
  const cos = Math.cos(yaw);
  const sin = Math.sin(yaw);
  const stepX = cos < 0 ? -1 : 1;
  const stepY = sin < 0 ? -1 : 1;
  const acrossX = 1 / Math.abs(cos);
  const acrossY = 1 / Math.abs(sin);
  let x = Math.round(from.x);
  let y = Math.round(from.y);
  let exitX = cos === 0 ? Infinity : (0.5 + stepX * (x - from.x)) * acrossX;
  let exitY = sin === 0 ? Infinity : (0.5 + stepY * (y - from.y)) * acrossY;
  for (let entry = 0; entry <= far && x >= 0 && y >= 0 && x < width && y < height;) {
    const exit = exitX < exitY ? exitX : exitY;
    if (visit(y * width + x, entry, exit) === true) return;
    entry = exit;
    if (exitX < exitY) {
      x += stepX;
      exitX += acrossX;
    } else {
      y += stepY;
      exitY += acrossY;
    }
  }
}
