import { areaCurve } from "../../../../libs/core/curve/index.ts";
import type { Size } from "../../../../libs/core/grid/index.ts";
import { type Sheet, stroke } from "./sheet.ts";

const SHORTEST_STEP_PIXELS = 9;

/** The curve through squares of `side` cells, which are numbered as the cells of an area `across` wide. */
export interface DrawnCurve {
  readonly side: number;
  readonly across: number;
  readonly squares: Int32Array;
}

/** `side` is 1 on a grid, and a lane on a floor. */
export function curveToDraw({ width, height }: Size, side: number): DrawnCurve {
  const across = Math.ceil(width / side);
  return { side, across, squares: areaCurve({ width: across, height: Math.ceil(height / side) }).cells };
}

/** Where squares are too small for it, the curve of a lower order is drawn, which passes their blocks in the same order. */
export function drawCurve(sheet: Sheet, { side, across, squares }: DrawnCurve): void {
  const { pen, camera } = sheet;
  const { width, height } = camera.area;
  const shift = Math.max(0, Math.ceil(Math.log2(SHORTEST_STEP_PIXELS / (side * camera.scale))));
  const [from, to] = camera.corners;
  const blockOf = (cell: number): number => Math.floor(cell / side) >> shift;
  const [left, bottom, right, top] = [blockOf(from[0]), blockOf(from[1]), blockOf(to[0]), blockOf(to[1])];
  const centre = (block: number, cells: number): number =>
    ((block << shift) * side + Math.min(((block + 1) << shift) * side, cells) - 1) / 2;
  pen.beginPath();
  for (let node = 0, lastX = -2, lastY = -2, lastNode = -2; node < squares.length; node++) {
    const x = (squares[node]! % across) >> shift;
    const y = Math.floor(squares[node]! / across) >> shift;

    if (x < left - 1 || x > right + 1 || y < bottom - 1 || y > top + 1) continue;
    const joins = node === lastNode + 1 && Math.abs(x - lastX) + Math.abs(y - lastY) === 1;
    lastNode = node;
    if (x === lastX && y === lastY) continue;
    pen[joins ? "lineTo" : "moveTo"](camera.x(centre(x, width)), camera.y(centre(y, height)));
    [lastX, lastY] = [x, y];
  }
  stroke(sheet, sheet.colours.curve, 1);
}
