import type { AreaCurve } from "../../../../libs/core/curve/index.ts";
import type { ReadOnly } from "../../../../libs/core/read-only/index.ts";
import { type Sheet, stroke } from "./sheet.ts";

const SHORTEST_STEP_PIXELS = 9;

/** Where cells are too small for it, the curve of a lower order is drawn, which passes their blocks in the same order. */
export function drawCurve(sheet: Sheet, { cells }: ReadOnly<AreaCurve>): void {
  const { pen, camera } = sheet;
  const { width, height } = camera.area;
  const shift = Math.max(0, Math.ceil(Math.log2(SHORTEST_STEP_PIXELS / camera.scale)));
  const [[left, bottom], [right, top]] = camera.corners;
  const centre = (block: number, side: number): number =>
    ((block << shift) + Math.min((block + 1) << shift, side) - 1) / 2;
  pen.beginPath();
  for (let node = 0, lastX = -2, lastY = -2, lastNode = -2; node < cells.length; node++) {
    const x = (cells[node]! % width) >> shift;
    const y = Math.floor(cells[node]! / width) >> shift;

    if (x < (left >> shift) - 1 || x > (right >> shift) + 1 || y < (bottom >> shift) - 1 || y > (top >> shift) + 1)
      continue;
    const joins = node === lastNode + 1 && Math.abs(x - lastX) + Math.abs(y - lastY) === 1;
    lastNode = node;
    if (x === lastX && y === lastY) continue;
    pen[joins ? "lineTo" : "moveTo"](camera.x(centre(x, width)), camera.y(centre(y, height)));
    [lastX, lastY] = [x, y];
  }
  stroke(sheet, sheet.colours.curve, 1);
}
