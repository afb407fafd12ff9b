import { dirname, isAbsolute, join } from "node:path";
import { contains, formatCell, isFree } from "../../core/grid/index.ts";
import { InputError } from "../../core/input-error/index.ts";
import { quoted } from "../../core/text/index.ts";
import { readYamlFile } from "../yaml/index.ts";
import { areaOf } from "./area.ts";
import { whyTooWide, WIDEST_RADIUS_CELLS } from "./fit.ts";
import type { Fleet, FleetOptions } from "./fleet.ts";
import { floorOf, startCellOf } from "./floor.ts";
import { readObstacles } from "./obstacles.ts";
import { type FleetRobot, rulesOf } from "./protocols/index.ts";
import type { KeyPath, Refuse } from "./protocols/protocol.ts";
import { FleetYaml } from "./schema.ts";

/** Reads and checks a fleet file and its map. Throws `InputError`. */
export async function readFleet(source: string, options: FleetOptions = {}): Promise<Fleet> {
  const { value, placeOf } = await readYamlFile(source, FleetYaml);
  const refuse: Refuse = (path, problem, advice) =>
    new InputError({ source, place: path.length > 0 ? placeOf(path) : undefined, problem, advice });
  const floor = floorOf(value, options, refuse);
  const isFloor = floor !== undefined;
  const ignoreSpecks = options.ignoreSpecks || (value.ignoreSpecks ?? false);
  const written = await areaOf(value, isFloor, refuse);
  const map = await readObstacles(value.obstacles, { ...written, isFloor, ignoreSpecks }, source, refuse);
  const { obstacles } = map;
  const { width, height, cellMetres, origin } = obstacles;
  const { cutCorners, robots } = value;
  const fleet: Fleet = {
    ...{ source, floor, area: { width, height, cellMetres, origin }, pixelsPerCell: written.pixelsPerCell },
    ...{ obstacles, ignoreSpecks, cutCorners, robots, placeOf, refuse },
    path: value.path && (isAbsolute(value.path) ? value.path : join(dirname(source), value.path)),
    notes: [...written.notes, ...map.notes],
    inputs: [source, ...map.files],
  };
  checkRobots(fleet);
  const blind = robots.findIndex((robot) => !rulesOf(robot).senses(robot));
  if (blind >= 0 && value.obstacles === undefined)
    throw refuse(
      ["robots", blind],
      `nothing tells ${quoted(robots[blind]!.name)} of obstacles`,
      'Give it a sensor, name a map under "obstacles", or write "obstacles: none" if the floor is clear',
    );
  return fleet;
}

function checkRobots(fleet: Fleet): void {
  const holders = new Map<string, string>();
  fleet.robots.forEach((robot, index) => {
    const refuseKey: Refuse = (path, problem, advice) => fleet.refuse(["robots", index, ...path], problem, advice);
    const { name, start, startAt } = robot;
    const rules = rulesOf(robot);
    rules.check?.(robot, refuseKey);
    if (start && startAt) throw refuseKey(["startAt"], 'the robot has a "start" too', "Keep one of them");
    if (rules.needsStart && !start && !startAt)
      throw refuseKey([], 'the key "start" is missing', 'Give it as a cell, or "startAt" in metres');

    const claims = [
      { key: ["name"], value: `name ${name}` },
      // Whether a body fits on a floor depends on flags too, so the mission checks that.
      ...(fleet.floor ? [] : claimsOnGrid(fleet, robot, refuseKey)),
      ...(rules.claims?.(robot) ?? []),
    ];
    for (const { key, value } of claims) {
      const holder = holders.get(value);
      if (holder !== undefined) throw refuseKey(key, `${quoted(holder)} has it already`, "Give each its own");
      holders.set(value, name);
    }
  });
}

/** Refuses a robot that does not fit its cell. */
function claimsOnGrid(fleet: Fleet, robot: FleetRobot, refuse: Refuse): { key: KeyPath; value: string }[] {
  const { area, obstacles } = fleet;
  const { radius = 0 } = robot;
  const tooWide = whyTooWide(radius, area.cellMetres);
  const leastCell = Math.ceil((100 * radius) / WIDEST_RADIUS_CELLS - 1e-6) / 100;
  if (tooWide)
    throw refuse(["radius"], tooWide, `Use cells of ${leastCell} m or more, or give "tool" for a floor mission`);
  const start = startCellOf(fleet, robot);
  if (start === undefined) return [];
  const key = [robot.start ? "start" : "startAt"];
  if (!contains(area, ...start))
    throw refuse(key, `${formatCell(start)} is outside the ${area.width}×${area.height} area`);
  if (!isFree(obstacles, ...start)) throw refuse(key, `${formatCell(start)} is an obstacle`);
  return [{ key, value: `start ${formatCell(start)}` }];
}
