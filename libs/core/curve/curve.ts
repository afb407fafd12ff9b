import type { Cell } from "../grid/index.ts";

/** H runs from the bottom-left to the bottom-right corner. A is its transpose, B its anti-transpose, C its half turn. */
export type Orientation = "H" | "A" | "B" | "C";

/** Each of the four is its own inverse. */
function orient(x: number, y: number, side: number, orientation: Orientation): Cell {
  switch (orientation) {
    case "H":
      return [x, y];
    case "A":
      return [y, x];
    case "B":
      return [side - 1 - y, side - 1 - x];
    case "C":
      return [side - 1 - x, side - 1 - y];
  }
}

/** Beyond this order, node numbers pass the largest exact integer. */
const HIGHEST_ORDER = 26;

function sideOf(order: number): number {
  if (!Number.isInteger(order) || order < 0 || order > HIGHEST_ORDER)
    throw new RangeError(`A curve's order is a whole number from 0 to ${HIGHEST_ORDER}, not ${order}`);
  return 2 ** order;
}

export function cellOfNode(order: number, node: number, orientation: Orientation = "H"): Cell {
  const side = sideOf(order);
  if (!Number.isInteger(node) || node < 0 || node >= side * side)
    throw new RangeError(`The curve of order ${order} has no node ${node}`);
  let [x, y] = [0, 0];
  for (let half = 1, rest = node; half < side; half *= 2, rest = Math.floor(rest / 4)) {
    const quadrant = rest % 4;
    if (quadrant === 0) [x, y] = [y, x];
    else if (quadrant === 1) y += half;
    else if (quadrant === 2) [x, y] = [x + half, y + half];
    else [x, y] = [2 * half - 1 - y, half - 1 - x];
  }
  return orient(x, y, side, orientation);
}

export function nodeOfCell(order: number, cell: Cell, orientation: Orientation = "H"): number {
  const side = sideOf(order);
  if (!cell.every((value) => Number.isInteger(value) && value >= 0 && value < side))
    throw new RangeError(`The curve of order ${order} has no cell (${cell[0]},${cell[1]})`);
  let [x, y] = orient(cell[0], cell[1], side, orientation);
  let node = 0;
  for (let half = side / 2; half >= 1; half /= 2) {
    const quadrant = x < half ? (y < half ? 0 : 1) : y < half ? 3 : 2;
    node += quadrant * half * half;
    if (quadrant === 0) [x, y] = [y, x];
    else if (quadrant === 1) y -= half;
    else if (quadrant === 2) [x, y] = [x - half, y - half];
    else [x, y] = [half - 1 - y, 2 * half - 1 - x];
  }
  return node;
}
