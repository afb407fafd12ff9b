import { distanceBetween, tightCells } from "../../core/body/index.ts";
import { curveOfSquares, equalRuns } from "../../core/curve/index.ts";
import {
  type Area,
  cellAt,
  cellUnder,
  centreOf,
  contains,
  freeRegions,
  type Grid,
  indexOf,
  type Point,
} from "../../core/grid/index.ts";
import { InputError } from "../../core/input-error/index.ts";
import { type CheckedSettings, checkSettings } from "../settings/index.ts";
import { type FloorSettings, sizeProblem, sizesOf } from "../state/index.ts";
import type { MissionSpec } from "./opening.ts";
import { defaultRobotName, nearest, type Placement } from "./starts.ts";

/** Nothing for a grid mission. */
export function floorOf(area: Area, settings: CheckedSettings): FloorSettings | undefined {
  const { radiusMetres, marginMetres, senseMetres, topSpeed, turnRate } = settings;
  if (radiusMetres === undefined) return undefined;
  const toolMetres = settings.toolMetres ?? 2 * radiusMetres;
  const floor = { radiusMetres, toolMetres, marginMetres, senseMetres, topSpeed, turnRate };
  const found = sizeProblem(area, floor);
  if (found !== undefined) throw new InputError({ source: [found.field], problem: found.problem });
  return floor;
}

/** Checks the given starts, or spreads the robots over the largest region that a body can reach. */
export function placeBodies(
  world: Grid,
  area: Area,
  floor: FloorSettings,
  fleet: Placement,
  startsAt: readonly Point[] = [],
): Pick<MissionSpec, "robots" | "sectors"> {
  const { names = [] } = fleet;
  const places = startsAt.length > 0 ? startsAt : (fleet.starts ?? []).map((cell) => centreOf(area, cell));
  const { robots: count } = checkSettings({ robots: fleet.count ?? (places.length || names.length || undefined) });
  const { reach, radius, lane } = sizesOf(area, floor);
  const tight = tightCells(world, reach);
  const cells: number[] = [];
  const isApart = (cell: number, gap: number): boolean =>
    cells.every((other) => distanceBetween(area, cell, other) >= gap);
  places.forEach((place, index) => {
    const under = cellUnder(area, place);
    const cell = indexOf(area, under);
    if (!contains(area, ...under) || tight[cell] === 1 || !isApart(cell, radius + reach))
      throw new InputError({ source: ["startsAt", index], problem: "the body does not fit there" });
    cells.push(cell);
  });
  if (places.length === 0) {
    const { regionOf, sizes } = freeRegions({ ...world, blocked: tight });
    const largest = sizes.indexOf(Math.max(...sizes));
    const stands = curveOfSquares(area, lane).cells.filter((cell) => largest >= 0 && regionOf[cell] === largest);
    for (const [first] of equalRuns(stands.length, count)) {
      const suits = (cell: number): boolean => regionOf[cell] === largest && isApart(cell, 2 * reach);
      const cell = stands.length > 0 ? nearest(area, cellAt(area, stands[first]!), suits) : undefined;
      if (cell === undefined)
        throw new InputError({ source: ["robots"], problem: `${count} robots do not fit on the floor` });
      cells.push(cell);
    }
  }
  const robots = cells.map((cell, index) => ({
    name: names[index] ?? defaultRobotName(index),
    start: cellAt(area, cell),
  }));
  return { robots, sectors: places.length > 0 ? "nearest" : "in-order" };
}
