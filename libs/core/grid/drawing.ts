import { emptyGrid, type Grid } from "./grid.ts";

/** A grid drawn in source code, top row first: `#` is blocked and `.` is free. */
export function grid(drawing: TemplateStringsArray): Grid {
  const rows = drawing
    .join("")
    .split("\n")
    .map((row) => row.replaceAll(" ", ""))
    .filter((row) => row !== "")
    .reverse();
  const drawn = emptyGrid(rows[0]?.length ?? 0, rows.length);
  rows.forEach((row, y) => {
    if (row.length !== drawn.width) throw new RangeError(`Row "${row}" is not ${drawn.width} cells wide`);
    for (let x = 0; x < drawn.width; x++) drawn.blocked[y * drawn.width + x] = row[x] === "#" ? 1 : 0;
  });
  return drawn;
}
