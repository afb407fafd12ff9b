import { parseMap } from "../../../libs/storage/map-formats/index.ts";
import { checkSize, rowsOfGrid } from "../api/rows.ts";
import type { ParsedMap, Upload } from "../api/shapes.ts";
import { withoutFlags } from "../api/wording.ts";

export async function parseUpload({ files, cellMetres }: Upload): Promise<ParsedMap> {
  const decoded = files.map(({ name, base64 }) => ({ name, bytes: Buffer.from(base64, "base64") }));
  const { name, grid, area, notes } = await parseMap(decoded, { cellMetres });
  checkSize(grid.width, grid.height);
  return {
    name,
    map: { rows: rowsOfGrid(grid), cellMetres: area.cellMetres, origin: area.origin },
    notes: notes.map(withoutFlags),
  };
}
