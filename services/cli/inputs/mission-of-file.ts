import { basename, extname } from "node:path";
import { type Area, type Cell, emptyGrid } from "../../../libs/core/grid/index.ts";
import type { Field } from "../../../libs/core/input-error/index.ts";
import { LIMITS } from "../../../libs/core/limits/index.ts";
import { UNSCALED_CELL_METRES } from "../../../libs/mission/settings/index.ts";
import type { LoadedMap } from "../../../libs/storage/map-formats/index.ts";
import { keyOfField } from "../flags/mission.ts";
import { loadMap, mapOptionsOf } from "./load-map.ts";
import type { KeyPath, MissionFile } from "./mission-file.ts";
import {
  checkOptions,
  givenValues,
  type LoadedMission,
  type MissionOptions,
  type MissionValues,
} from "./mission-options.ts";

/** The mission of a mission file. Flags override the file, and their zones are added to its own. */
export async function missionOfFile(
  file: MissionFile,
  options: MissionOptions,
  defaults: MissionValues,
): Promise<LoadedMission> {
  const { value } = file;
  const flags = givenValues(options);
  const cell = flags.cell ?? value.cell;
  const mapPath = value.map === undefined ? undefined : file.resolve(value.map);
  const map =
    mapPath === undefined
      ? emptyFloor(file, cell)
      : await loadMap(mapPath, mapOptionsOf({ ...givenValues({ ...value, robots: undefined, known: [] }), ...flags }));
  const count = flags.robots ?? flags.start?.length;
  const { robotNames, starts } = listedRobots(file, count);
  const known = flags.known ?? [value.known ?? []].flat().map(file.resolve);
  const zones = value.keepOut ?? [];

  function keyPathOf([field, index]: Field): KeyPath | undefined {
    const key = keyOfField(field);
    if (key === "keepOut") return Number(index) < zones.length ? [key, Number(index)] : undefined;
    if (key === undefined || key in flags || (key === "robots" && count !== undefined)) return undefined;
    return key === "start" ? ["robots", Number(index), key] : [key];
  }
  const merged: MissionOptions = {
    ...options,
    ...defaults,
    name: basename(options.map, extname(options.map)),
    ...givenValues({ ...value, robots: undefined, known, start: starts }),
    ...flags,
    robots: count ?? (typeof value.robots === "number" ? value.robots : undefined),
    keepOut: [...zones, ...(flags.keepOut ?? [])],
  };
  const mission = await checkOptions(map, merged, {
    robotNames,
    originOf(field) {
      const path = keyPathOf(field);
      return path && { source: options.map, place: file.placeOf(path) };
    },
  });
  return {
    ...mission,
    real: value.real ?? value.area !== undefined,
    scaled: map.placed ?? cell !== undefined,
    inputs: [options.map, ...(mapPath === undefined ? [] : [mapPath]), ...known],
  };
}

/** `count` is the number of robots that the flags ask for. */
function listedRobots(
  { value, refuse }: MissionFile,
  count: number | undefined,
): { robotNames: string[]; starts: Cell[] } {
  const listed = typeof value.robots === "object" ? value.robots : [];
  if (listed.length > 0 && (count ?? listed.length) !== listed.length)
    throw refuse(["robots"], `the file names ${listed.length}, but the flags ask for ${count}`, "Change the file");
  const starts = listed.flatMap(({ start }) => (start ? [start] : []));
  if (starts.length > 0 && starts.length < listed.length)
    throw refuse(
      ["robots", listed.findIndex(({ start }) => !start)],
      "this robot has no start, though others have",
      "Give each a start, or none",
    );
  return { robotNames: listed.map(({ name }) => name), starts };
}

function emptyFloor({ value, refuse }: MissionFile, cellMetres = UNSCALED_CELL_METRES): LoadedMap {
  const { width, height, origin } = value.area!;
  if (width * height > LIMITS.areaCells)
    throw refuse(["area"], `it has over ${LIMITS.areaCells} cells`, "Use larger cells, or several missions");
  const yaw = origin?.yaw ?? 0;
  if (Math.abs(yaw) > 2 * Math.PI + 0.01)
    throw refuse(["area", "origin", "yaw"], `${yaw} is more than a full turn`, "Give it in radians");
  const area: Area = { width, height, cellMetres, origin: { x: origin?.x ?? 0, y: origin?.y ?? 0, yaw } };
  return { name: `${width}x${height}`, grid: emptyGrid(width, height), area, notes: [] };
}
