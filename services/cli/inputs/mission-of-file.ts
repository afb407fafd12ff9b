import { basename, dirname, extname, isAbsolute, join } from "node:path";
import type { Field } from "../../../libs/core/input-error/index.ts";
import { LIMITS } from "../../../libs/core/limits/index.ts";
import type { RobotSpeeds } from "../../../libs/mission/settings/index.ts";
import type { LoadedMap } from "../../../libs/storage/map-formats/index.ts";
import { keyOfField } from "../flags/mission.ts";
import { loadMissionMap } from "./load-map.ts";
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
  const settings = { ...givenValues({ ...value, robots: undefined, known: [] }), ...flags };
  const mapPath = value.map === undefined ? undefined : file.resolve(value.map);
  const map = await (mapPath === undefined ? emptyFloor(file, settings) : loadMissionMap(mapPath, settings));
  const flagStarts = flags.start ?? flags.startAt;
  const count = flags.robots ?? flagStarts?.length;
  const { robotNames, robotSpeeds, starts } = listedRobots(file, count);
  const known = flags.known ?? [value.known ?? []].flat().map(file.resolve);
  const zones = value.keepOut ?? [];

  function keyPathOf([field, index]: Field): KeyPath | undefined {
    const key = keyOfField(field);
    if (key === "keepOut") return Number(index) < zones.length ? [key, Number(index)] : undefined;
    if (key === undefined || key in flags || (key === "robots" && count !== undefined)) return undefined;
    if (key === "start" || key === "startAt")
      return flagStarts || index === undefined ? undefined : ["robots", Number(index), key];
    return key in value || key === "robots" ? [key] : undefined;
  }
  const merged: MissionOptions = {
    ...options,
    ...defaults,
    name: basename(options.map, extname(options.map)),
    ...givenValues({ ...value, robots: undefined, known, ...(flagStarts ? {} : starts) }),
    ...flags,
    robots: count ?? (typeof value.robots === "number" ? value.robots : undefined),
    keepOut: [...zones, ...(flags.keepOut ?? [])],
  };
  const mission = await checkOptions(map, merged, {
    robotNames,
    robotSpeeds,
    originOf(field) {
      const path = keyPathOf(field);
      return path && { source: options.map, place: file.placeOf(path) };
    },
  });
  return {
    ...mission,
    real: value.real ?? value.area !== undefined,
    scaled: map.placed ?? settings.cell !== undefined,
    inputs: [options.map, ...(mapPath === undefined ? [] : [mapPath]), ...known],
    path: value.path && (isAbsolute(value.path) ? value.path : join(dirname(options.map), value.path)),
  };
}

/** `count` is the number of robots that the flags ask for. */
function listedRobots(
  { value, refuse }: MissionFile,
  count: number | undefined,
): { robotNames: string[]; robotSpeeds: RobotSpeeds[]; starts: MissionValues } {
  const listed = typeof value.robots === "object" ? value.robots : [];
  if (listed.length > 0 && (count ?? listed.length) !== listed.length)
    throw refuse(["robots"], `the file names ${listed.length}, but the flags ask for ${count}`, "Change the file");
  const start = listed.flatMap(({ start }) => (start ? [start] : []));
  const startAt = listed.flatMap(({ startAt }) => (startAt ? [{ x: startAt[0], y: startAt[1] }] : []));
  if (start.length > 0 && startAt.length > 0)
    throw refuse(
      ["robots", listed.findIndex(({ startAt }) => startAt), "startAt"],
      "the file has starts in cells too",
      'Give every robot "start", or every robot "startAt"',
    );
  const without = listed.findIndex((robot) => !robot.start && !robot.startAt);
  if (without >= 0 && start.length + startAt.length > 0)
    throw refuse(["robots", without], "this robot has no start, though others have", "Give each a start, or none");
  return {
    robotNames: listed.map(({ name }) => name),
    robotSpeeds: listed.map(({ topSpeed, turnRate }) => ({ topSpeed, turnRate })),
    starts: { start, startAt },
  };
}

async function emptyFloor({ value, refuse }: MissionFile, settings: MissionValues): Promise<LoadedMap> {
  const { width, height, origin } = value.area!;
  if (width * height > LIMITS.areaCells)
    throw refuse(["area"], `it has over ${LIMITS.areaCells} cells`, "Use larger cells, or several missions");
  const yaw = origin?.yaw ?? 0;
  if (Math.abs(yaw) > 2 * Math.PI + 0.01)
    throw refuse(["area", "origin", "yaw"], `${yaw} is more than a full turn`, "Give it in radians");
  const map = await loadMissionMap(`${width}x${height}`, settings);
  const area = { ...map.area, origin: { x: origin?.x ?? 0, y: origin?.y ?? 0, yaw } };
  return { ...map, area, ...(origin && settings.cell !== undefined && { placed: true }) };
}
