import { InputError } from "../../../core/input-error/index.ts";
import { BLOCKED, checkAreaSize, FREE, type Raster, rasterOfRows, type Reading, UNKNOWN } from "../raster.ts";
import {
  alphabet,
  belowTitles,
  isBlank,
  isTitle,
  type Line,
  linesOf,
  noRows,
  NOT_A_CELL,
  readSymbols,
  unevenRow,
} from "./lines.ts";

const LEGEND = "Draw with . for a free cell and # for a blocked one, or with 0 and 1 alone; ? is unknown";

/** Two alphabets, because a 1 among dots is more likely a robot than a wall. */
const PICTURE = alphabet(LEGEND, [
  [FREE, ".·"],
  [BLOCKED, "#@XT█"],
  [UNKNOWN, "?"],
]);
const DIGITS = alphabet(LEGEND, [
  [FREE, "0"],
  [BLOCKED, "1"],
  [UNKNOWN, "?"],
]);

const isSymbol = (character: string): boolean =>
  [PICTURE, DIGITS].some(({ states }) => states[character.charCodeAt(0)] !== NOT_A_CELL);

const isDrawingTitle = (line: Line): boolean => isTitle([...line.text.replace(/\s/g, "")], isSymbol);

const indentOf = (line: Line): number => line.text.search(/\S/);

/** In a drawing of walls alone, the spaces between them are the ground. */
function withSpacesAsGround(lines: readonly Line[], rows: readonly Line[], reading: Reading): Line[] {
  const [top, bottom] = [rows[0]!, rows.at(-1)!];
  const unclear = lines.find(
    (line) =>
      line.number >= top.number &&
      line.number <= bottom.number &&
      line.text !== "" &&
      (indentOf(line) !== indentOf(top) || line.text.trim().includes("\t")),
  );
  // "# # #" throughout may be a wall with its cells spaced out, or posts with gaps.
  const spacedOut = rows.every((row) => !/\S\S/.test(row.text));
  if (unclear !== undefined || spacedOut) {
    throw new InputError({
      source: reading.source,
      place: `line ${(unclear ?? top).number}`,
      problem: "it is not clear which spaces are free cells",
      advice: "Mark each free cell with a dot",
    });
  }
  reading.note("The drawing has no dots, so the spaces between its walls are read as free cells.");
  return rows.map(({ number, text }) => ({ number, text: text.replace(/\S.*\S/, (row) => row.replace(/\s/g, ".")) }));
}

/** Spaces may stand between all the cells of a row or between none: otherwise they may be cells themselves. */
function checkSpacing(line: Line, source: string): void {
  if (!/\S\S/.test(line.text) || !/\s/.test(line.text.trim())) return;
  throw new InputError({
    source,
    place: `line ${line.number}`,
    problem: "a space in this row may be a cell or a gap between cells",
    advice: "Give every cell one symbol, with spaces between all of them or none",
  });
}

export function parseDrawing(text: string, reading: Reading): Raster {
  const { source } = reading;
  const lines = belowTitles(linesOf(text, source), isDrawingTitle, reading);
  let drawn = lines.filter((line) => !isBlank(line));
  const top = drawn[0];
  if (top === undefined) throw noRows(source);
  const symbols = /^[\s?]*[01]/.test(drawn.find((line) => /[^\s?]/.test(line.text))?.text ?? "") ? DIGITS : PICTURE;
  // For a file that is no drawing at all, say that, and not that its spacing is wrong.
  readSymbols(top, symbols, source);
  const marksGround = symbols === DIGITS || drawn.some((line) => /[.·]/.test(line.text));
  if (!marksGround && drawn.some((line) => /\s/.test(line.text.trim())))
    drawn = withSpacesAsGround(lines, drawn, reading);

  const width = readSymbols(drawn[0]!, symbols, source).length;
  checkAreaSize(source, { width, height: drawn.length });
  return rasterOfRows(
    drawn.map((line) => {
      const row = readSymbols(line, symbols, source);
      checkSpacing(line, source);
      if (row.length !== width) throw unevenRow(source, line, row.length, `line ${top.number} has ${width}`);
      return row;
    }),
  );
}
