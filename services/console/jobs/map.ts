import { textOf } from "../../../libs/core/input-error/index.ts";
import { parseMap } from "../../../libs/storage/map-formats/index.ts";
import { FORM_NAMES } from "../api/labels.ts";
import { checkSize, rowsOfGrid } from "../api/rows.ts";
import type { ParsedMap, Upload } from "../api/shapes.ts";

export async function parseUpload({ files, cellMetres, pixels = false, ignoreSpecks }: Upload): Promise<ParsedMap> {
  const decoded = files.map(({ name, base64 }) => ({ name, bytes: Buffer.from(base64, "base64") }));
  const { name, grid, area, notes } = await parseMap(decoded, { cellMetres, pixels, ignoreSpecks });
  checkSize(grid.width, grid.height, pixels);
  return {
    name,
    map: { rows: rowsOfGrid(grid), cellMetres: area.cellMetres, origin: area.origin },
    notes: notes.map((note) => textOf(note, FORM_NAMES)),
  };
}
