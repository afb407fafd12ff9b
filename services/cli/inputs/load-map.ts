import { textOf, withFieldNames } from "../../../libs/core/input-error/index.ts";
import { printable } from "../../../libs/core/text/index.ts";
import { type LoadedMap, type MapOptions, readMap } from "../../../libs/storage/map-formats/index.ts";
import { FLAG_NAMES } from "../flags/mission.ts";
import { tell } from "../framework/streams.ts";
import { noteGridLoss } from "./grid-loss.ts";

type NotedMap = Omit<LoadedMap, "notes"> & { readonly notes: readonly string[] };

/** Reads a map, and says on standard error what was assumed or left out. */
export async function loadMap(source: string, options: MapOptions): Promise<NotedMap> {
  const map = await withFieldNames(FLAG_NAMES, () => readMap(source, options));
  const notes = map.notes.map((note) => textOf(note, FLAG_NAMES));
  for (const note of notes) tell(`Note on ${printable(map.name)}: ${note}`);
  return { ...map, notes };
}

interface MapSettings {
  readonly cell?: number | undefined;
  readonly radius?: number | undefined;
  readonly ignoreSpecks?: boolean | undefined;
}

/** The map that a mission is on: in pixels if its robots have a radius, and otherwise in cells. */
export async function loadMissionMap(source: string, { cell, radius, ignoreSpecks }: MapSettings): Promise<NotedMap> {
  const options = { cellMetres: cell, pixels: radius !== undefined, ignoreSpecks };
  const map = await loadMap(source, options);
  if (options.pixels || !map.placed) return map;
  return { ...map, notes: [...map.notes, ...(await noteGridLoss(source, map, options))] };
}
