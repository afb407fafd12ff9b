import { InputError } from "../../../core/input-error/index.ts";
import type { Reading } from "../raster.ts";

/**
 * A polygon's corners are two columns of numbers too. No corner is repeated, except to close the ring, whereas a grid
 * two cells wide has few different rows.
 */
export function checkNotCorners(rows: readonly (readonly string[])[], { source, note }: Reading): void {
  const points = rows
    .filter((row) => row.length > 0 && !/^\s*x\s*,\s*y\s*$/i.test(row.join()))
    .map((row) => row.map((field) => Number(field.replace(",", "."))));
  if (!points.every((point) => point.length === 2 && point.every(Number.isFinite))) return;
  const ring = String(points[0]) === String(points.at(-1)) ? points.slice(1) : points;
  if (ring.length < 3 || new Set(ring.map(String)).size < ring.length) return;
  if (ring.flat().every((value) => [0, 1, -1].includes(value)))
    return note("The two columns are read as cells, and not as the corners of a polygon.");
  throw new InputError({
    source,
    problem: "this looks like the corners of a polygon, and not a grid of cells",
    advice: "Write a polygon as GeoJSON, and give it beside a map. If it is a grid, mark its blocked cells with 1",
  });
}
