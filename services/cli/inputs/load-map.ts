import { textOf, withFieldNames } from "../../../libs/core/input-error/index.ts";
import { printable } from "../../../libs/core/text/index.ts";
import { type LoadedMap, type MapOptions, readMap } from "../../../libs/storage/map-formats/index.ts";
import { FLAG_NAMES } from "../flags/mission.ts";
import { tell } from "../framework/streams.ts";
import type { MissionValues } from "./mission-options.ts";

/** How a mission with these settings reads its map. */
export const mapOptionsOf = ({ cell, radius, ignoreSpecks }: MissionValues): MapOptions => ({
  cellMetres: cell,
  pixels: radius !== undefined,
  ignoreSpecks,
});

/** Reads a map, and says on standard error what was assumed or left out. */
export async function loadMap(
  source: string,
  options: MapOptions,
): Promise<LoadedMap & { readonly notes: readonly string[] }> {
  const map = await withFieldNames(FLAG_NAMES, () => readMap(source, options));
  const notes = map.notes.map((note) => textOf(note, FLAG_NAMES));
  for (const note of notes) tell(`Note on ${printable(map.name)}: ${note}`);
  return { ...map, notes };
}
