import { type Area, cellUnder, type Grid } from "../../core/grid/index.ts";
import { InputError } from "../../core/input-error/index.ts";
import { quoted } from "../../core/text/index.ts";
import {
  checkSettings,
  expectedOf,
  isInRange,
  type MissionRequest,
  type RobotFailure,
  type RobotSpeeds,
  SETTINGS,
  type SettingValues,
} from "../settings/index.ts";
import { groundOf } from "./bodies.ts";
import { floorOf } from "./floor-settings.ts";
import { checkKnownSize, type MissionSpec } from "./opening.ts";
import { placeBodies } from "./place-bodies.ts";
import { countOf, IN_CELLS, inMetres, type Placement, placeRobots } from "./starts.ts";
import { checkStartsOutside, type KeepOuts, keepOutsOf, outsideZones } from "./zones.ts";

/** The map that a mission is on, with cells of the size that the request asks for. */
export interface MissionMap {
  readonly name: string;
  readonly area: Area;
  readonly grid: Grid;
  /** On a floor whose cells were divided into pixels. The request's starts and zones are in those cells. */
  readonly pixelsPerCell?: number | undefined;
}

/** A valid request, with its defaults filled in. */
export interface CheckedMission {
  /** What the fleet is told. */
  readonly spec: MissionSpec;
  /** Whether somebody chose the robots' names. */
  readonly named: boolean;
  /** This and the rest are for the simulator alone. */
  readonly world: Grid;
  readonly failures: readonly RobotFailure[];
  readonly seed: number;
  readonly speed: SettingValues["speed"];
}

/** The one check of what a user asks for. Throws an `InputError` whose source is a field of the request. */
export function checkMission(map: MissionMap, request: MissionRequest): CheckedMission {
  const { name, area, grid, pixelsPerCell = 1 } = map;
  const { by, starts, startsAt, robotNames: names = [], known, failures = [] } = request;
  const settings = checkSettings(request);
  const { strategy, returnToStart, turnCost, seed, speed } = settings;
  const floor = floorOf(area, request, settings);
  const keepOuts = keepOutsOf(request.keepOuts ?? [], area, pixelsPerCell);
  const fleet = { count: request.robots, starts, startsAt, names };
  const placed = floor
    ? placeBodies(groundOf(grid, area, floor, keepOuts), fleet, pixelsPerCell)
    : placeOnGrid(map, keepOuts, fleet);
  const robots = withSpeeds(placed.robots, request.robotSpeeds ?? []);
  const { sectors } = placed;
  checkKnownSize(known, area);
  checkFailures(failures, robots);
  return {
    spec: {
      name: request.name ?? name,
      area,
      strategy,
      robots,
      sectors,
      keepOuts,
      returnToStart,
      turnCost,
      by,
      known,
      ...(floor && { floor }),
    },
    named: names.length > 0,
    world: grid,
    failures,
    seed,
    speed,
  };
}

/** A start in metres stands for the cell under it. */
function placeOnGrid({ area, grid }: MissionMap, keepOuts: KeepOuts, fleet: Placement): ReturnType<typeof placeRobots> {
  const count = countOf(fleet);
  const { startsAt = [], names = [] } = fleet;
  const starts = startsAt.length > 0 ? startsAt.map((place) => cellUnder(area, place)) : (fleet.starts ?? []);
  const terms = startsAt.length > 0 ? inMetres(area, startsAt) : IN_CELLS;
  checkStartsOutside(keepOuts, starts, names, terms);
  return placeRobots(outsideZones(grid, keepOuts), { count, starts, names }, terms);
}

function withSpeeds(robots: MissionSpec["robots"], speeds: readonly RobotSpeeds[]): MissionSpec["robots"] {
  if (speeds.length > robots.length)
    throw new InputError({
      source: ["robotSpeeds"],
      problem: `it has speeds for ${speeds.length} robots, and the mission has ${robots.length}`,
    });
  return robots.map((robot, index) => {
    const { topSpeed, turnRate } = speeds[index] ?? {};
    for (const [name, value] of [["topSpeed", topSpeed] as const, ["turnRate", turnRate] as const])
      if (value !== undefined && !isInRange(SETTINGS[name], value))
        throw new InputError({
          source: ["robotSpeeds", index, name],
          place: `robot ${robot.name}`,
          problem: `its ${name}, ${value}, is not ${expectedOf(SETTINGS[name])}`,
        });
    return { ...robot, ...(topSpeed && { topSpeed }), ...(turnRate && { turnRate }) };
  });
}

function checkFailures(failures: readonly RobotFailure[], robots: MissionSpec["robots"]): void {
  const names = robots.map(({ name }) => name);
  const advice = names.length === 1 ? `The only robot is ${names[0]}` : `The robots are ${names[0]} to ${names.at(-1)}`;
  failures.forEach(({ robot }, index) => {
    const source = ["failures", index] as const;
    if (!names.includes(robot)) throw new InputError({ source, problem: `there is no robot ${quoted(robot)}`, advice });
    if (failures.findIndex((other) => other.robot === robot) < index)
      throw new InputError({ source, problem: `${robot} is named twice, and can die only once` });
  });
}
