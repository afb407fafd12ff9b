import { indexOf } from "../../core/grid/index.ts";
import type { MapChanges, Survey } from "../../mission/sensed-map/index.ts";
import { boxRound } from "../known-box/index.ts";
import { type Canvas, type CellStyle, drawCells } from "./draw-cells.ts";
import { drawPixels } from "./draw-pixels.ts";
import { FREE, HOLE, UNKNOWN } from "./maps.ts";

const APPEARED: CellStyle = { glyph: "++", colour: 196, weight: Infinity };
const VANISHED: CellStyle = { glyph: "--", colour: 40, weight: Infinity };

export const changesLegend = (isFloor: boolean): string =>
  `++ appeared   -- vanished   ## ${isFloor ? "obstacle" : "hole"} in both   . free in both   blank: not seen by both`;

/** A change shows at any scale. */
export function drawChanges(
  before: Survey,
  after: Survey,
  { appeared, vanished }: MapChanges,
  canvas: Canvas,
  isFloor: boolean,
): string[] {
  const styleOf = (cell: number): CellStyle =>
    before.unknown[cell] === 1 || after.unknown[cell] === 1 ? UNKNOWN : after.blocked[cell] === 1 ? HOLE : FREE;
  const marks = new Map([
    ...vanished.map((cell) => [indexOf(after, cell), VANISHED] as const),
    ...appeared.map((cell) => [indexOf(after, cell), APPEARED] as const),
  ]);
  if (!isFloor) return drawCells({ ...after, styleOf, marks }, canvas);
  const box = boxRound(after, [[after.unknown.map((unknown, cell) => unknown | before.unknown[cell]!), 0]], [], 1);
  return drawPixels({ width: after.width, box, styleOf, line: HOLE, marks, markRadius: 0 }, canvas);
}
