import { indexOf } from "../../core/grid/index.ts";
import type { Changes, Survey } from "../../mission/sensed-map/index.ts";
import { FREE, HOLE, UNKNOWN } from "./maps.ts";
import { type Canvas, type Look, picture } from "./picture.ts";

const APPEARED: Look = { glyph: "++", colour: 196, weight: Infinity };
const VANISHED: Look = { glyph: "--", colour: 40, weight: Infinity };

export const CHANGES_LEGEND = "++ appeared   -- vanished   ## hole in both   . free in both   blank: not seen by both";

/** A change shows at any scale. */
export function drawChanges(before: Survey, after: Survey, { appeared, vanished }: Changes, canvas: Canvas): string[] {
  const lookOf = (cell: number): Look =>
    before.unknown[cell] === 1 || after.unknown[cell] === 1 ? UNKNOWN : after.blocked[cell] === 1 ? HOLE : FREE;
  const marks = new Map([
    ...vanished.map((cell) => [indexOf(after, cell), VANISHED] as const),
    ...appeared.map((cell) => [indexOf(after, cell), APPEARED] as const),
  ]);
  return picture({ ...after, lookOf, marks }, canvas);
}
