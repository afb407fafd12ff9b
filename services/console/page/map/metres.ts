import { type Area, type Cell, indexOf } from "../../../../libs/core/grid/index.ts";
import { formatMetres } from "../../../../libs/mission/status/index.ts";
import { type Sheet, stroke } from "./sheet.ts";

/** "0.34", "14": without the noise of floating point. */
export const shortNumber = (value: number): number => Number(value.toPrecision(4));

/** The place under the pointer, and the size of a box that is being drawn. */
export function pointerText(area: Area, cursor: Cell, anchor: Cell | undefined): string {
  const place = formatMetres(area, indexOf(area, cursor));
  if (anchor === undefined) return place;
  const side = (axis: 0 | 1): string => ((Math.abs(cursor[axis] - anchor[axis]) + 1) * area.cellMetres).toFixed(2);
  return `${place} · ${side(0)} × ${side(1)} m`;
}

/** A place on a floor, where the outline of one pixel would be too small to see. */
export function drawCross(sheet: Sheet, [x, y]: Cell, colour: string): void {
  const { pen, camera } = sheet;
  const gap = Math.max(3, camera.scale / 2);
  pen.beginPath();
  for (const side of [-1, 1]) {
    pen.moveTo(camera.x(x) + side * gap, camera.y(y));
    pen.lineTo(camera.x(x) + side * (gap + 7), camera.y(y));
    pen.moveTo(camera.x(x), camera.y(y) + side * gap);
    pen.lineTo(camera.x(x), camera.y(y) + side * (gap + 7));
  }
  stroke(sheet, sheet.colours.paper, 4);
  stroke(sheet, colour, 2);
}

const LONGEST_BAR_PIXELS = 110;

/** The longest round length that fits, and its width on the screen. */
export function scaleBarOf({ cellMetres }: Area, scale: number): { metres: number; pixels: number } {
  const most = (LONGEST_BAR_PIXELS / scale) * cellMetres;
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = shortNumber(power * ([5, 2].find((step) => step * power <= most) ?? 1));
  return { metres, pixels: (metres / cellMetres) * scale };
}
