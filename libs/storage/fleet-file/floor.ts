import { type Cell, cellUnder, centreOf, type Point } from "../../core/grid/index.ts";
import type { RobotSpeeds } from "../../mission/settings/index.ts";
import type { Fleet, FleetFloor, FleetOptions } from "./fleet.ts";
import { type FleetRobot, rulesOf } from "./protocols/index.ts";
import type { Refuse } from "./protocols/protocol.ts";
import type { FleetYaml } from "./schema.ts";

/** Nothing for a grid mission: one with `cell` and no `tool`. */
export function floorOf(file: typeof FleetYaml.Type, options: FleetOptions, refuse: Refuse): FleetFloor | undefined {
  const { cell, tool, margin, sense, topSpeed, turnRate, robots } = file;
  if (cell !== undefined && (tool ?? options.toolMetres ?? options.radiusMetres) === undefined) {
    const key = (["margin", "sense", "topSpeed", "turnRate"] as const).find((key) => file[key] !== undefined);
    if (key === undefined) return undefined;
    throw refuse([key], 'it is for a floor mission, and a file with "cell" and no "tool" is for a grid', 'Add "tool"');
  }
  const radiusMetres = robots.reduce((largest, { radius = 0 }) => Math.max(largest, radius), 0);
  if (radiusMetres === 0 && options.radiusMetres === undefined)
    throw cell === undefined
      ? refuse([], 'the key "cell" is missing', 'Give it for a grid mission, or give the robots a "radius"')
      : refuse(["robots"], "a floor mission needs their size", 'Give at least one of them a "radius"');
  return { radiusMetres, toolMetres: tool, marginMetres: margin, senseMetres: sense, topSpeed, turnRate };
}

/** Ends a sentence that begins with the robot. Nothing if it can drive a floor mission. */
export const whyNotOnFloor = (robot: FleetRobot): string | undefined =>
  rulesOf(robot).drivesFloors
    ? undefined
    : `has the protocol ${robot.protocol}, which cannot drive a floor mission: only link and simulated can`;

/** Where the file starts a robot, in metres. */
export function startPlaceOf({ area, pixelsPerCell }: Fleet, { start, startAt }: FleetRobot): Point | undefined {
  if (startAt) return { x: startAt[0], y: startAt[1] };
  return start && centreOf({ ...area, cellMetres: area.cellMetres * pixelsPerCell }, start);
}

/** The same on a grid. */
export const startCellOf = ({ area }: Fleet, { start, startAt }: FleetRobot): Cell | undefined =>
  startAt ? cellUnder(area, { x: startAt[0], y: startAt[1] }) : start;

/**
 * A robot drives at its limits, or at the mission's `given` speeds if those are lower. A grid mission is told of speeds
 * only if they differ, so that a fleet of one kind is planned for as any other.
 */
export function speedsOf({ floor, robots }: Fleet, given: RobotSpeeds): RobotSpeeds[] {
  const lower = (limit: number | undefined, most = Infinity): number | undefined => limit && Math.min(limit, most);
  const speeds = robots.map(({ limits }) => ({
    topSpeed: lower(limits?.speed, given.topSpeed),
    turnRate: lower(limits?.turnRate, given.turnRate),
  }));
  const differ = (key: keyof RobotSpeeds): boolean => new Set(speeds.flatMap((own) => own[key] ?? [])).size > 1;
  return floor !== undefined || differ("topSpeed") || differ("turnRate") ? speeds : [];
}
