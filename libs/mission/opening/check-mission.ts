import type { Area, Grid } from "../../core/grid/index.ts";
import { InputError } from "../../core/input-error/index.ts";
import { quoted } from "../../core/text/index.ts";
import { checkSettings, type RobotFailure, type MissionRequest, type SettingValues } from "../settings/index.ts";
import { floorOf, placeBodies } from "./bodies.ts";
import { checkKnownSize, type MissionSpec } from "./opening.ts";
import { placeRobots } from "./starts.ts";
import { checkStartsOutside, keepOutsOf, outsideZones } from "./zones.ts";

/** The map that a mission is on, with cells of the size that the request asks for. */
export interface MissionMap {
  readonly name: string;
  readonly area: Area;
  readonly grid: Grid;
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
export function checkMission({ name, area, grid }: MissionMap, request: MissionRequest): CheckedMission {
  const { by, starts = [], robotNames: names = [], known, failures = [] } = request;
  const settings = checkSettings(request);
  const { strategy, returnToStart, turnCost, seed, speed } = settings;
  const floor = floorOf(area, settings);
  const keepOuts = keepOutsOf(request.keepOuts ?? [], area);
  checkStartsOutside(keepOuts, starts, names);
  const ground = outsideZones(grid, keepOuts);
  const fleet = { count: request.robots, starts, names };
  const placed = floor ? placeBodies(ground, area, floor, fleet, request.startsAt) : placeRobots(ground, fleet);
  const robots = placed.robots.map((robot, index) => ({ ...robot, ...request.robotSpeeds?.[index] }));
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
