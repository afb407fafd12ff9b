import { InputError } from "../../../core/input-error/index.ts";
import { LIMITS } from "../../../core/limits/index.ts";
import { quoted } from "../../../core/text/index.ts";
import { formatCount, type Reading, type Occupancy } from "../raster.ts";

export interface Line {
  /** Counted from 1, as an editor does. */
  readonly number: number;
  readonly text: string;
}

/** Room for the tallest map, double-spaced, and for the widest one with every cell written out as a decimal. */
const MOST_LINES = 4 * LIMITS.sideCells;
const LONGEST_LINE = 32 * LIMITS.sideCells;

export function linesOf(text: string, source: string): Line[] {
  const texts = text.split("\n", MOST_LINES + 1);
  if (texts.length > MOST_LINES || texts.some((line) => line.length > LONGEST_LINE)) {
    throw new InputError({
      source,
      problem: `it has more lines, or longer ones, than a map at the limit of ${formatCount(LIMITS.sideCells)} cells a side`,
      advice: "Check that it is a map",
    });
  }
  return texts.map((line, at) => ({ number: at + 1, text: line }));
}

export const isBlank = (line: Line): boolean => line.text.trim() === "";

const MOST_TITLE_LINES = 10;

/** Words, and not a row with a typing error in it: most of its parts are not cells. */
export function isTitle(parts: readonly string[], isCell: (part: string) => boolean): boolean {
  const others = parts.filter((part) => !isCell(part));
  return others.length > parts.length / 2 && others.some((part) => /[\p{L}\ufffd]/u.test(part));
}

/** The lines below any titles. Each title gets a note, in case it was meant as a row. */
export function belowTitles(lines: readonly Line[], test: (line: Line) => boolean, reading: Reading): readonly Line[] {
  let start = 0;
  for (let at = 0, titles = 0; at < lines.length && titles < MOST_TITLE_LINES; at++) {
    const line = lines[at]!;
    if (/^[\s,;|"]*$/.test(line.text)) continue;
    if (!test(line)) break;
    reading.note(`Line ${line.number}, ${quoted(line.text.trim())}, is read as a title and not as cells.`);
    start = at + 1;
    titles++;
  }
  return lines.slice(start);
}

interface Alphabet {
  /** By character code; `NOT_A_CELL` for the rest. */
  readonly states: Uint8Array;
  readonly legend: string;
}

export const NOT_A_CELL = 0xff;

export function alphabet(legend: string, symbols: readonly (readonly [Occupancy, string])[]): Alphabet {
  const states = new Uint8Array(0x10000).fill(NOT_A_CELL);
  for (const [state, characters] of symbols) {
    for (const character of characters + characters.toLowerCase()) states[character.charCodeAt(0)] = state;
  }
  return { states, legend };
}

/** The cells of a line that has one symbol for each, with nothing but spaces between. */
export function readSymbols(line: Line, { states, legend }: Alphabet, source: string): Uint8Array {
  const row = new Uint8Array(line.text.length);
  let width = 0;
  for (let at = 0; at < line.text.length; at++) {
    const state = states[line.text.charCodeAt(at)]!;
    if (state !== NOT_A_CELL) row[width++] = state;
    else if (line.text[at]!.trim() !== "") {
      const symbol = String.fromCodePoint(line.text.codePointAt(at)!);
      const place = `line ${line.number}, column ${at + 1}`;
      if (symbol === "\ufffd") {
        throw new InputError({
          source,
          place,
          problem: "this character is not UTF-8",
          advice: "Save the file as UTF-8",
        });
      }
      throw new InputError({ source, place, problem: `${quoted(symbol)} is not a cell`, advice: legend });
    }
  }
  return row.subarray(0, width);
}

export const unevenRow = (source: string, line: Line, width: number, expected: string): InputError =>
  new InputError({
    source,
    place: `line ${line.number}`,
    problem: `this row has ${width} ${width === 1 ? "cell" : "cells"}, but ${expected}`,
    advice: "Make every row the same length",
  });

export const noRows = (source: string): InputError =>
  new InputError({
    source,
    problem: "there is no row of cells in it",
    advice: "Give a MovingAI map, a ROS map YAML, an image, a CSV grid, or a drawing made of . and #",
  });
