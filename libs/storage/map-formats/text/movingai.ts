import type { Grid } from "../../../core/grid/index.ts";
import { InputError, suggest } from "../../../core/input-error/index.ts";
import { quoted } from "../../../core/text/index.ts";
import { BLOCKED, checkAreaSize, FREE, type Raster, rasterOfRows, type Reading } from "../raster.ts";
import { alphabet, belowTitles, isBlank, type Line, linesOf, readSymbols, unevenRow } from "./lines.ts";

/** Swamp (S) can be entered from open ground. Water (W) cannot. */
const TERRAIN = alphabet("Use . G or S for a free cell, and @ O T W or # for a blocked one", [
  [FREE, ".GS"],
  [BLOCKED, "@OTW#"],
]);

const KEYS = ["type", "height", "width", "map"];
const HEADER = 'A MovingAI map starts with the lines "type octile", "height H", "width W" and "map"';

export const looksLikeMovingAi = (start: string): boolean =>
  /^[^\S\n]*(type[^\S\n]+octile|(height|width)[^\S\n]+\d+)[^\S\n]*$/im.test(start);

const wordsOf = (line: Line): string[] => line.text.trim().toLowerCase().split(/\s+/);

function readHeader(lines: readonly Line[], source: string): { width: number; height: number; length: number } {
  const sides = new Map<string, number>();
  for (const [at, line] of lines.entries()) {
    const refuse = (problem: string, advice = HEADER): InputError =>
      new InputError({ source, place: `line ${line.number}`, problem, advice });
    const [key = "", ...rest] = wordsOf(line);
    const value = rest.join(" ");
    if (key === "map" && value === "") {
      const [width, height] = [sides.get("width"), sides.get("height")];
      if (!width || !height) throw refuse(`the header gives no ${width ? "height" : "width"}`);
      return { width, height, length: at + 1 };
    }
    if (key === "height" || key === "width") {
      if (sides.has(key)) throw refuse(`the ${key} is given twice`);
      if (!/^0*[1-9]\d*$/.test(value)) throw refuse(`the ${key} ${quoted(value)} is not a whole number above 0`);
      sides.set(key, Number(value));
    } else if (key !== "type") {
      const meant = suggest(key, KEYS);
      throw refuse(`${quoted(line.text.trim())} does not belong in the header`, meant && `Did you mean "${meant}"?`);
    }
  }
  throw new InputError({ source, problem: "the file ends within its header", advice: HEADER });
}

export function parseMovingAi(text: string, reading: Reading): Raster {
  const { source } = reading;
  const isAboveHeader = (line: Line): boolean =>
    wordsOf(line).length !== 2 || suggest(wordsOf(line)[0]!, KEYS.slice(0, 3)) === undefined;
  const lines = belowTitles(linesOf(text, source), isAboveHeader, reading).filter((line) => !isBlank(line));
  const { width, height, length } = readHeader(lines, source);
  checkAreaSize(source, { width, height });
  const body = lines.slice(length);
  const rows = body.slice(0, height).map((line) => {
    const row = readSymbols(line, TERRAIN, source);
    if (row.length !== width) throw unevenRow(source, line, row.length, `the header gives a width of ${width}`);
    return row;
  });
  if (body.length !== height) {
    throw new InputError({
      source,
      place: `line ${(body[height] ?? lines.at(-1)!).number}`,
      problem: `the header gives a height of ${height}, but the map has ${body.length} ${body.length === 1 ? "row" : "rows"}`,
      advice:
        body.length < height ? "Check that the file is complete" : "Correct the height, or remove the extra lines",
    });
  }
  return rasterOfRows(rows);
}

export function formatMovingAi({ width, height, blocked }: Grid): string {
  const [open, wall, newline] = [0x2e, 0x40, 0x0a];
  const rows = new Uint8Array((width + 1) * height).fill(newline);
  for (let y = 0; y < height; y++) {
    const start = (height - 1 - y) * (width + 1);
    for (let x = 0; x < width; x++) rows[start + x] = blocked[y * width + x] ? wall : open;
  }
  return `type octile\nheight ${height}\nwidth ${width}\nmap\n${new TextDecoder().decode(rows)}`;
}
