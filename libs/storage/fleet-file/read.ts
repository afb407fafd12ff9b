import { type Area, contains, formatCell, isFree } from "../../core/grid/index.ts";
import { InputError } from "../../core/input-error/index.ts";
import { LIMITS } from "../../core/limits/index.ts";
import { quoted } from "../../core/text/index.ts";
import { readYamlFile } from "../yaml/index.ts";
import { ZERO_POSE } from "./fields.ts";
import { whyTooWide, WIDEST_RADIUS_CELLS } from "./fit.ts";
import type { Fleet } from "./fleet.ts";
import { readObstacles } from "./obstacles.ts";
import { rulesOf } from "./protocols/index.ts";
import type { Refuse } from "./protocols/protocol.ts";
import { FleetYaml } from "./schema.ts";

/** Reads and checks a fleet file and its map. Throws `InputError`. */
export async function readFleet(source: string): Promise<Fleet> {
  const { value, placeOf } = await readYamlFile(source, FleetYaml);
  const refuse: Refuse = (path, problem, advice) =>
    new InputError({ source, place: path.length > 0 ? placeOf(path) : undefined, problem, advice });
  const { width, height, origin = ZERO_POSE } = value.area;
  if (width * height > LIMITS.areaCells)
    throw refuse(["area"], `it has over ${LIMITS.areaCells} cells`, "Use larger cells, or a smaller area");
  const area: Area = { width, height, cellMetres: value.cell, origin };
  const { obstacles, notes, files } = await readObstacles(value.obstacles, area, source, refuse);
  const { cutCorners, robots } = value;
  const fleet = { source, area, obstacles, cutCorners, robots, notes, inputs: [source, ...files], placeOf, refuse };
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

function checkRobots({ robots, area, obstacles, refuse }: Fleet): void {
  const holders = new Map<string, string>();
  robots.forEach((robot, index) => {
    const refuseKey: Refuse = (path, problem, advice) => refuse(["robots", index, ...path], problem, advice);
    const { name, start } = robot;
    const rules = rulesOf(robot);
    rules.check?.(robot, refuseKey);

    const radius = "radius" in robot ? robot.radius : 0;
    const tooWide = whyTooWide(radius, area.cellMetres);
    const leastCell = Math.ceil((100 * radius) / WIDEST_RADIUS_CELLS - 1e-6) / 100;
    if (tooWide) throw refuseKey(["radius"], tooWide, `Use cells of ${leastCell} m or more`);
    if (start && !contains(area, ...start))
      throw refuseKey(["start"], `${formatCell(start)} is outside the ${area.width}×${area.height} area`);
    if (start && !isFree(obstacles, ...start)) throw refuseKey(["start"], `${formatCell(start)} is an obstacle`);

    const claims = [
      { key: ["name"], value: `name ${name}` },
      ...(start ? [{ key: ["start"], value: `start ${formatCell(start)}` }] : []),
      ...(rules.claims?.(robot) ?? []),
    ];
    for (const { key, value } of claims) {
      const holder = holders.get(value);
      if (holder !== undefined) throw refuseKey(key, `${quoted(holder)} has it already`, "Give each its own");
      holders.set(value, name);
    }
  });
}
