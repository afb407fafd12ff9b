import { BLOCKED, FREE, type Occupancy, UNKNOWN } from "../raster.ts";
import { NOT_A_CELL } from "./lines.ts";

export const EMPTY = 0xfe;

const WORDS = new Map<string, Occupancy | typeof EMPTY>([
  ["", EMPTY],
  ...["0", ".", "free"].map((word) => [word, FREE] as const),
  ...["1", "100", "#", "x", "@", "blocked", "wall"].map((word) => [word, BLOCKED] as const),
  ...["-1", "?", "unknown", "nan", "-nan", "na", "n/a", "#n/a"].map((word) => [word, UNKNOWN] as const),
]);

/** The state that a field stands for, or `EMPTY`, or `NOT_A_CELL`. 100 and -1 are as in a ROS occupancy grid. */
export function stateOfField(field: string): number {
  const exact = WORDS.get(field);
  if (exact !== undefined) return exact;
  const word = field.normalize("NFKC").trim().toLowerCase().replace("−", "-");
  const isNumber = /^[-+]?\d+([.,]\d+)?(e[-+]?\d+)?$/.test(word);
  return WORDS.get(isNumber ? String(Number(word.replace(",", "."))) : word) ?? NOT_A_CELL;
}

/** Taken from a row of cells, where a comma beside another separator can only be a decimal one. */
export function separatorOf(row: string): string | undefined {
  if (row.includes(";")) return ";";
  if (row.trim().includes("\t")) return "\t";
  return [",", "|", "\t"].find((separator) => row.includes(separator));
}

/** No cell holds a quote or a line break, so quotes only ever hide a separator. */
export function splitFields(row: string, separator: string): string[] {
  if (!row.includes('"')) return row.split(separator);
  const fields = [""];
  row.split('"').forEach((part, at) => {
    const [first = "", ...rest] = at % 2 === 1 ? [part] : part.split(separator);
    fields[fields.length - 1] += first;
    for (const field of rest) fields.push(field);
  });
  return fields;
}
