import { basename, extname } from "node:path";
import { type Area, emptyGrid } from "../../../libs/core/grid/index.ts";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { LIMITS } from "../../../libs/core/limits/index.ts";
import type { World } from "../../../libs/nats/simulator-worlds/index.ts";
import type { LoadedMap } from "../../../libs/storage/map-formats/index.ts";
import { isFleetFile } from "./is-fleet-file.ts";
import { loadMap } from "./load-map.ts";
import { isMissionFile, type KeyPath, type MissionFile, readMissionFile } from "./mission-file.ts";
import { type Scenario, scenarioOf, type ScenarioOptions } from "./scenario.ts";

export interface PlanOptions extends ScenarioOptions {
  /** A map, or a mission file. */
  readonly map: string;
  readonly cell: number | undefined;
  readonly speed?: World["speed"] | undefined;
}

export interface Plan extends Scenario {
  readonly speed: World["speed"] | undefined;
  /** Whether the mission file is meant for real robots. */
  readonly real: boolean;
  /** Whether somebody chose the robots' names. */
  readonly named: boolean;
  /** Whether the size of a cell in the world is known, and not assumed. */
  readonly scaled: boolean;
  /** The files that were read, which no output may overwrite. */
  readonly inputs: readonly string[];
}

/** The mission that a map or a mission file stands for. Flags override the file, and their zones join its own. */
export async function planOf(options: PlanOptions): Promise<Plan> {
  if (await isFleetFile(options.map)) return (await import("./fleet-plan.ts")).rehearsalOf(options);
  if (await isMissionFile(options.map)) return planOfFile(await readMissionFile(options.map), options);
  const map = await loadMap(options.map, options.cell);
  return {
    ...(await scenarioOf(map, options)),
    ...{ speed: options.speed, real: false, named: false, scaled: map.placed ?? options.cell !== undefined },
    inputs: [options.map, ...options.known],
  };
}

async function planOfFile(file: MissionFile, options: PlanOptions): Promise<Plan> {
  const { value } = file;
  const cell = options.cell ?? value.cell;
  const mapPath = value.map === undefined ? undefined : file.resolve(value.map);
  const map = mapPath === undefined ? emptyFloor(file, cell) : await loadMap(mapPath, cell);
  const listed = typeof value.robots === "object" ? value.robots : [];
  const count = options.robots ?? (options.start.length || undefined);
  if (listed.length > 0 && (count ?? listed.length) !== listed.length)
    throw file.refuse(["robots"], `the file names ${listed.length}, but the flags ask for ${count}`, "Change the file");
  const starts = listed.flatMap(({ start }) => (start ? [start] : []));
  if (starts.length > 0 && starts.length < listed.length)
    throw file.refuse(
      ["robots", listed.findIndex(({ start }) => !start)],
      "this robot has no start, though others have",
      "Give each a start, or none",
    );
  const known = options.known.length > 0 ? options.known : [value.known ?? []].flat().map(file.resolve);
  const zones = value.keepOut ?? [];

  const keyOf = ({ source, place }: InputError["fault"]): KeyPath | undefined => {
    if (source === "--strategy" && options.strategy === undefined) return ["strategy"];
    if (source === "--robots" && count === undefined) return ["robots"];
    if (source === "--start" && options.start.length === 0)
      return ["robots", listed.findIndex(({ name }) => place === `robot ${name}`), "start"];
    const zone = source === "--keep-out" ? Number(place?.replace("zone ", "")) - 1 : NaN;
    return zone < zones.length ? ["keepOut", zone] : undefined;
  };
  const scenario = await scenarioOf(map, {
    ...options,
    name: options.name ?? value.name ?? basename(options.map, extname(options.map)),
    names: listed.map(({ name }) => name),
    robots: count ?? (typeof value.robots === "number" ? value.robots : undefined),
    start: options.start.length > 0 ? options.start : starts,
    keepOut: [...zones, ...(options.keepOut ?? [])],
    strategy: options.strategy ?? value.strategy,
    known,
    return: options.return || (value.return ?? false),
    turnCost: options.turnCost ?? value.turnCost,
    seed: options.seed ?? value.seed,
  }).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    const key = keyOf(error.fault);
    throw key === undefined ? error : file.refuse(key, error.fault.problem, error.fault.advice);
  });
  return {
    ...scenario,
    speed: options.speed ?? value.speed,
    real: value.real ?? value.area !== undefined,
    named: listed.length > 0,
    scaled: map.placed ?? cell !== undefined,
    inputs: [options.map, ...(mapPath === undefined ? [] : [mapPath]), ...known],
  };
}

function emptyFloor({ value, refuse }: MissionFile, cellMetres = 1): LoadedMap {
  const { width, height, origin } = value.area!;
  if (width * height > LIMITS.areaCells)
    throw refuse(["area"], `it has over ${LIMITS.areaCells} cells`, "Use larger cells, or several missions");
  const yaw = origin?.yaw ?? 0;
  if (Math.abs(yaw) > 2 * Math.PI + 0.01)
    throw refuse(["area", "origin", "yaw"], `${yaw} is more than a full turn`, "Give it in radians");
  const area: Area = { width, height, cellMetres, origin: { x: origin?.x ?? 0, y: origin?.y ?? 0, yaw } };
  return { name: `${width}x${height}`, grid: emptyGrid(width, height), area, notes: [] };
}
