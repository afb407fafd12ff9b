import type { Size } from "../../core/grid/index.ts";

/** The room that a picture may take, in characters. */
export interface Canvas {
  readonly columns: number;
  readonly rows: number;
  readonly colour: boolean;
}

/** How a cell looks: two characters where there is room for them, and one of the terminal's 256 colours. */
export interface CellStyle {
  readonly glyph: string;
  readonly colour: number;
  /** Where one mark stands for several cells, the style with the most weight among them is shown. */
  readonly weight: number;
}

interface CellMap extends Size {
  readonly styleOf: (cell: number) => CellStyle;
  /** Cells that show at any scale. */
  readonly marks: ReadonlyMap<number, CellStyle>;
}

/** A picture of a large map reads at most this many cells along each side of a mark. */
const SAMPLES = 4;
const RESET = "\x1b[0m";

/** Top row first. A character is about twice as tall as it is wide, so a square is two of them, or half of one. */
export function drawCells(map: CellMap, { columns, rows, colour }: Canvas): string[] {
  const scaleFor = (across: number, down: number): number =>
    Math.max(1, Math.ceil(map.width / Math.max(1, across)), Math.ceil(map.height / Math.max(1, down)));
  const wideScale = scaleFor(Math.floor(columns / 2), rows);
  if (!colour) return stylesAt(map, wideScale).map((row) => row.map(({ glyph }) => glyph).join(""));
  if (wideScale === 1)
    return stylesAt(map, 1).map((row) => painted(row.map((style) => [fore(16) + back(style.colour), wide(style)])));
  const styles = stylesAt(map, scaleFor(columns, rows * 2));
  return styles
    .filter((_, y) => y % 2 === 0)
    .map((upper, y) =>
      painted(upper.map((style, x) => [fore(style.colour) + back(styles[2 * y + 1]?.[x]?.colour), "▀"])),
    );
}

const fore = (colour: number): string => `\x1b[38;5;${colour}m`;
const back = (colour: number | undefined): string => (colour === undefined ? "\x1b[49m" : `\x1b[48;5;${colour}m`);
const wide = ({ glyph, weight }: CellStyle): string => (weight === Infinity ? glyph : "  ");

const painted = (marks: readonly (readonly [paint: string, text: string])[]): string =>
  marks.map(([paint, text], x) => (paint === marks[x - 1]?.[0] ? text : paint + text)).join("") + RESET;

function stylesAt(map: CellMap, scale: number): CellStyle[][] {
  const { width, height } = map;
  const styles = Array.from({ length: Math.ceil(height / scale) }, (_, y) =>
    Array.from({ length: Math.ceil(width / scale) }, (_, x) => styleOfBlock(map, x * scale, y * scale, scale)),
  );
  for (const [cell, style] of map.marks)
    styles[Math.floor(cell / width / scale)]![Math.floor((cell % width) / scale)] = style;
  return styles.reverse();
}

function styleOfBlock({ width, height, styleOf }: CellMap, left: number, bottom: number, scale: number): CellStyle {
  let best = styleOf(bottom * width + left);
  if (scale === 1) return best;
  const stride = Math.ceil(scale / SAMPLES);
  const weights = new Map<CellStyle, number>();
  for (let y = bottom; y < Math.min(bottom + scale, height); y += stride)
    for (let x = left; x < Math.min(left + scale, width); x += stride) {
      const style = styleOf(y * width + x);
      weights.set(style, (weights.get(style) ?? 0) + style.weight);
      if (weights.get(style)! > weights.get(best)!) best = style;
    }
  return best;
}
