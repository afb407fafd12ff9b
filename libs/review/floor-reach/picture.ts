import { indexOf } from "../../core/grid/index.ts";
import type { MissionSpec } from "../../mission/opening/index.ts";
import { Reach } from "../../mission/status/index.ts";
import { boxRound } from "../known-box/index.ts";
import { type Canvas, drawPixels } from "../terminal-map/index.ts";
import type { FloorReach } from "./reach.ts";

type CellStyle = Parameters<typeof drawPixels>[0]["line"];

const WALL: CellStyle = { glyph: "##", colour: 244, weight: 1 };
const UNKNOWN: CellStyle = { glyph: "  ", colour: 234, weight: 1 };
const STYLES: Readonly<Record<number, CellStyle>> = {
  [Reach.blocked]: WALL,
  [Reach.due]: { glyph: ". ", colour: 32, weight: 1 },
  [Reach.edge]: { glyph: "--", colour: 238, weight: 1 },
  [Reach.narrow]: { glyph: "xx", colour: 172, weight: 1.5 },
  [Reach.apart]: { glyph: "oo", colour: 133, weight: 1.5 },
};
const START: CellStyle = { glyph: "@@", colour: 231, weight: Infinity };
const GAP: CellStyle = { glyph: "><", colour: 196, weight: Infinity };

export const REACH_LEGEND = {
  plain: ". can be swept   -- edge   xx too narrow   >< gap   oo not joined   @@ start",
  colour: "blue: can be swept   orange: too narrow   red: gap   purple: not joined   white: start",
};

/** `unknown` is 1 where the map says nothing. */
export function drawReach(
  { area, robots }: Pick<MissionSpec, "area" | "robots">,
  { kinds, gaps }: Pick<FloorReach, "kinds" | "gaps">,
  unknown: Uint8Array | undefined,
  canvas: Canvas,
): string[] {
  const marks = new Map([
    ...gaps.map(({ cell }) => [cell, GAP] as const),
    ...robots.map(({ start }) => [indexOf(area, start), START] as const),
  ]);
  // A scanned map is mostly unknown.
  const box = boxRound(area, [[kinds.map((kind) => (kind === Reach.blocked ? 0 : 1)), 1]], [], 2);
  const styleOf = (cell: number): CellStyle => (unknown?.[cell] === 1 ? UNKNOWN : STYLES[kinds[cell]!]!);
  return drawPixels({ width: area.width, box: box, styleOf, line: WALL, marks, markRadius: 0 }, canvas);
}
