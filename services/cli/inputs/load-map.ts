import { printable } from "../../../libs/core/text/index.ts";
import { type LoadedMap, readMap } from "../../../libs/storage/map-formats/index.ts";
import { tell } from "../framework/streams.ts";

/** Reads a map, and says on standard error what was assumed or left out. */
export async function loadMap(source: string, cellMetres: number | undefined): Promise<LoadedMap> {
  const map = await readMap(source, { cellMetres });
  for (const note of map.notes) tell(`Note on ${printable(map.name)}: ${note}`);
  return map;
}
