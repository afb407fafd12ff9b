import type { Size } from "../grid/index.ts";

// A disc that moves along a straight leg passes over a capsule. Lengths in this folder are in cells, and a leg runs
// from the centre of one cell to that of another. Only arithmetic and square roots are used, which every JavaScript
// engine works out alike, so decisions may rest on the results.

/** One row of a shape, from its first cell to its last. The row may lie outside the area. Return true to stop. */
export type RowVisitor = (y: number, firstX: number, lastX: number) => boolean | void;

/** Keeps rounding from deciding a case that is exactly on the edge. */
const EDGE = 1e-7;

/** `half` is half the side of what counts of a cell: 0.5 for its square, and 0 for its centre. */
function eachRow({ width }: Size, from: number, to: number, reach: number, half: number, visit: RowVisitor): boolean {
  const ax = from % width;
  const ay = (from - ax) / width;
  const bx = to % width;
  const by = (to - bx) / width;
  const dx = bx - ax;
  const dy = by - ay;
  // From the leg to the capsule's right-hand straight side.
  const scale = dy === 0 ? 0 : reach / Math.sqrt(dx * dx + dy * dy);
  const sideX = Math.abs(dy) * scale;
  const sideY = (dy > 0 ? -dx : dx) * scale;
  const lastY = Math.floor(Math.max(ay, by) + reach + half);
  for (let y = Math.ceil(Math.min(ay, by) - reach - half); y <= lastY; y++) {
    let low = Infinity;
    let high = -Infinity;
    for (let end = 0; end < 2; end++) {
      const rise = Math.max(0, Math.abs(y - (end === 0 ? ay : by)) - half);
      if (rise <= reach) {
        const run = Math.sqrt(reach * reach - rise * rise);
        low = Math.min(low, (end === 0 ? ax : bx) - run);
        high = Math.max(high, (end === 0 ? ax : bx) + run);
      }
      if (dy === 0) continue;
      const edgeY = end === 0 ? y - half : y + half;
      const right = (edgeY - sideY - ay) / dy;
      const left = (edgeY + sideY - ay) / dy;
      if (right >= 0 && right <= 1) high = Math.max(high, ax + right * dx + sideX);
      if (left >= 0 && left <= 1) low = Math.min(low, ax + left * dx - sideX);
    }
    const firstX = Math.ceil(low - half);
    const lastX = Math.floor(high + half);
    if (firstX <= lastX && visit(y, firstX, lastX) === true) return true;
  }
  return false;
}

/** The cells of which any part is nearer than `reach` to the leg. Returns whether the visitor stopped it. */
export const eachRowTouched = (size: Size, from: number, to: number, reach: number, visit: RowVisitor): boolean =>
  eachRow(size, from, to, reach - EDGE, 0.5, visit);

/** The cells whose centres are within `reach` of the leg. Returns whether the visitor stopped it. */
export const eachRowWithin = (size: Size, from: number, to: number, reach: number, visit: RowVisitor): boolean =>
  eachRow(size, from, to, reach + EDGE, 0, visit);

/** The cells of the area whose centres are within `reach` of this cell's, row by row. */
export function eachCellWithin(size: Size, centre: number, reach: number, visit: (cell: number) => unknown): void {
  const { width, height } = size;
  eachRowWithin(size, centre, centre, reach, (y, firstX, lastX) => {
    if (y < 0 || y >= height) return;
    for (let x = Math.max(firstX, 0); x <= Math.min(lastX, width - 1); x++) visit(y * width + x);
  });
}

/** The cells of the area that a disc touches on its way through the waypoints, each once. */
export function cellsTouched(size: Size, waypoints: readonly number[], reach: number): number[] {
  const cells = new Set<number>();
  const add: RowVisitor = (y, firstX, lastX) => {
    if (y < 0 || y >= size.height) return;
    for (let x = Math.max(firstX, 0); x <= Math.min(lastX, size.width - 1); x++) cells.add(y * size.width + x);
  };
  waypoints.forEach((to, index) => eachRowTouched(size, waypoints[index - 1] ?? to, to, reach, add));
  return [...cells];
}
