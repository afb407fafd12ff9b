import { InputError } from "../../../core/input-error/index.ts";
import { quoted } from "../../../core/text/index.ts";
import { checkAreaSize, FREE, type Raster, rasterOfRows, type Reading } from "../raster.ts";
import { checkNotCorners } from "./corners.ts";
import { belowTitles, isTitle, type Line, linesOf, noRows, NOT_A_CELL, unevenRow } from "./lines.ts";
import { EMPTY, separatorOf, splitFields, stateOfField } from "./table-fields.ts";

const LEGEND = "Use 0 for a free cell, 1 for a blocked one and -1 for unknown";

interface Row {
  readonly line: Line;
  readonly states: Uint8Array;
}

type FieldsOf = (line: Line) => string[];

export function looksLikeTable(text: string): boolean {
  const body = text.trimEnd();
  return separatorOf(body.slice(body.lastIndexOf("\n") + 1)) !== undefined;
}

/** 0, 1, 2 and so on, up or down: too long a run to be cells. */
function isNumbering(fields: readonly string[]): boolean {
  if (fields.length < 3 || !fields.every((field) => /^\d+$/.test(field.trim()))) return false;
  const first = Number(fields[0]);
  return [1, -1].some((step) => fields.every((field, at) => Number(field) === first + step * at));
}

const filled = (fields: readonly string[]): string[] => fields.filter((field) => field.trim() !== "");

function readRows(lines: readonly Line[], fieldsOf: FieldsOf, reading: Reading): Row[] {
  const { source } = reading;
  const firstFields = lines.map((line) => /^[^,;|\t]*/.exec(line.text)![0].replaceAll('"', ""));
  const skipped = isNumbering(filled(firstFields)) ? 1 : 0;
  if (skipped)
    reading.note("The first column numbers the rows, and is not read as cells. The first row is the top one.");
  return lines.map((line) => {
    const fields = fieldsOf(line);
    checkAreaSize(source, { width: fields.length - skipped, height: lines.length });
    const states = new Uint8Array(fields.length).fill(EMPTY);
    for (let at = skipped; at < fields.length; at++) {
      states[at] = stateOfField(fields[at]!);
      if (states[at] !== NOT_A_CELL) continue;
      const place = `line ${line.number}, column ${at + 1}`;
      throw new InputError({ source, place, problem: `${quoted(fields[at]!)} is not a cell`, advice: LEGEND });
    }
    return { line, states: states.subarray(skipped) };
  });
}

const isMarked = (state: number): boolean => state !== EMPTY;

/** Where free cells are marked, empty rows and outer columns are the sheet's margin. */
function withoutMargin(all: readonly Row[], { source, note }: Reading): Uint8Array[] {
  const rows = all.filter(({ states }) => states.some(isMarked));
  const left = Math.min(...rows.map(({ states }) => states.findIndex(isMarked)));
  const widthOf = ({ states }: Row): number => states.findLastIndex(isMarked) + 1 - left;
  const top = rows[0]!;
  if (all.some(({ states }) => states.includes(EMPTY))) {
    note(`Empty rows and outer columns are left out, which leaves ${widthOf(top)}×${rows.length} cells.`);
  }
  return rows.map((row) => {
    const cells = row.states.subarray(left, left + widthOf(row));
    const gap = cells.indexOf(EMPTY);
    if (gap !== -1) {
      const place = `line ${row.line.number}, column ${row.states.byteOffset + left + gap + 1}`;
      throw new InputError({
        source,
        place,
        problem: "this cell is empty, while free ones are marked",
        advice: LEGEND,
      });
    }
    if (cells.length === widthOf(top)) return cells;
    throw unevenRow(source, row.line, cells.length, `line ${top.line.number} has ${widthOf(top)}`);
  });
}

/** Where only obstacles are marked, every empty field is ground. */
function withEmptyAsFree(rows: readonly Row[], hasTitle: boolean, reading: Reading): Uint8Array[] {
  const top = rows[0]!;
  if (hasTitle && !top.states.some(isMarked)) {
    throw new InputError({
      source: reading.source,
      place: `line ${top.line.number}`,
      problem: "this empty row may be free cells, or a gap below the title",
      advice: "Remove the title, or mark free cells with 0",
    });
  }
  if (rows.some(({ states }) => states.includes(EMPTY))) {
    const size = `${top.states.length}×${rows.length}`;
    reading.note(`No cell is marked as free, so every empty field is a free cell, in an area of ${size} cells.`);
  }
  return rows.map(({ line, states }) => {
    if (states.length === top.states.length) return states.map((state) => (state === EMPTY ? FREE : state));
    throw unevenRow(reading.source, line, states.length, `line ${top.line.number} has ${top.states.length}`);
  });
}

/** A grid saved from a spreadsheet: one field to a cell. */
export function parseTable(text: string, reading: Reading): Raster {
  const { source } = reading;
  // Excel reads, and some exports write, a first line that names the separator.
  const all = linesOf(text, source).filter((line) => /[^ ]/.test(line.text) && !/^"?sep=."?\s*$/i.test(line.text));
  const lastRow = all.findLast((line) => /\S/.test(line.text) && separatorOf(line.text) !== undefined);
  const separator = separatorOf(lastRow?.text ?? "") ?? ",";
  const fieldsOf: FieldsOf = (line) => splitFields(line.text, separator);
  const isHeading = (line: Line): boolean => {
    const fields = filled(fieldsOf(line));
    return isNumbering(fields) || isTitle(fields, (field) => stateOfField(field) !== NOT_A_CELL);
  };
  const lines = belowTitles(all, isHeading, reading);
  if (lines.length === 0) throw noRows(source);
  if (filled(fieldsOf(lines[0]!)).length <= 2)
    checkNotCorners(
      lines.map((line) => filled(fieldsOf(line))),
      reading,
    );

  const rows = readRows(lines, fieldsOf, reading);
  return rasterOfRows(
    rows.some(({ states }) => states.includes(FREE))
      ? withoutMargin(rows, reading)
      : withEmptyAsFree(rows, lines.length < all.length, reading),
  );
}
