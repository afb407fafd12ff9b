import type { Size } from "../../core/grid/index.ts";

/** The room that a picture may take, in characters. */
export interface Canvas {
  readonly columns: number;
  readonly rows: number;
  readonly colour: boolean;
}

/** How a cell looks: two characters where there is room for them, and one of the terminal's 256 colours. */
export interface Look {
  readonly glyph: string;
  readonly colour: number;
  /** Where one mark stands for several cells, the look with the most weight among them is shown. */
  readonly weight: number;
}

interface Subject extends Size {
  readonly lookOf: (cell: number) => Look;
  /** Cells that show at any scale. */
  readonly marks: ReadonlyMap<number, Look>;
}

/** A picture of a large map reads at most this many cells along each side of a mark. */
const SAMPLES = 4;
const RESET = "\x1b[0m";

/** Top row first. A character is about twice as tall as it is wide, so a square is two of them, or half of one. */
export function picture(subject: Subject, { columns, rows, colour }: Canvas): string[] {
  const scaleFor = (across: number, down: number): number =>
    Math.max(1, Math.ceil(subject.width / Math.max(1, across)), Math.ceil(subject.height / Math.max(1, down)));
  const wideScale = scaleFor(Math.floor(columns / 2), rows);
  if (!colour) return looksAt(subject, wideScale).map((row) => row.map(({ glyph }) => glyph).join(""));
  if (wideScale === 1)
    return looksAt(subject, 1).map((row) => painted(row.map((look) => [fore(16) + back(look.colour), wide(look)])));
  const looks = looksAt(subject, scaleFor(columns, rows * 2));
  return looks
    .filter((_, y) => y % 2 === 0)
    .map((upper, y) => painted(upper.map((look, x) => [fore(look.colour) + back(looks[2 * y + 1]?.[x]?.colour), "▀"])));
}

const fore = (colour: number): string => `\x1b[38;5;${colour}m`;
const back = (colour: number | undefined): string => (colour === undefined ? "\x1b[49m" : `\x1b[48;5;${colour}m`);
const wide = ({ glyph, weight }: Look): string => (weight === Infinity ? glyph : "  ");

const painted = (marks: readonly (readonly [paint: string, text: string])[]): string =>
  marks.map(([paint, text], x) => (paint === marks[x - 1]?.[0] ? text : paint + text)).join("") + RESET;

function looksAt(subject: Subject, scale: number): Look[][] {
  const { width, height } = subject;
  const looks = Array.from({ length: Math.ceil(height / scale) }, (_, y) =>
    Array.from({ length: Math.ceil(width / scale) }, (_, x) => lookOfBlock(subject, x * scale, y * scale, scale)),
  );
  for (const [cell, look] of subject.marks)
    looks[Math.floor(cell / width / scale)]![Math.floor((cell % width) / scale)] = look;
  return looks.reverse();
}

function lookOfBlock({ width, height, lookOf }: Subject, left: number, bottom: number, scale: number): Look {
  let best = lookOf(bottom * width + left);
  if (scale === 1) return best;
  const stride = Math.ceil(scale / SAMPLES);
  const weights = new Map<Look, number>();
  for (let y = bottom; y < Math.min(bottom + scale, height); y += stride)
    for (let x = left; x < Math.min(left + scale, width); x += stride) {
      const look = lookOf(y * width + x);
      weights.set(look, (weights.get(look) ?? 0) + look.weight);
      if (weights.get(look)! > weights.get(best)!) best = look;
    }
  return best;
}
