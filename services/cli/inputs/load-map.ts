import { textOf, withFieldNames } from "../../../libs/core/input-error/index.ts";
import { printable } from "../../../libs/core/text/index.ts";
import { type LoadedMap, readMap } from "../../../libs/storage/map-formats/index.ts";
import { FLAG_NAMES } from "../flags/mission.ts";
import { tell } from "../framework/streams.ts";

/** Reads a map, and says on standard error what was assumed or left out. */
export async function loadMap(
  source: string,
  cellMetres: number | undefined,
): Promise<LoadedMap & { readonly notes: readonly string[] }> {
  const map = await withFieldNames(FLAG_NAMES, () => readMap(source, { cellMetres }));
  const notes = map.notes.map((note) => textOf(note, FLAG_NAMES));
  for (const note of notes) tell(`Note on ${printable(map.name)}: ${note}`);
  return { ...map, notes };
}
