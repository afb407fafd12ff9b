import { areaCurve, equalRuns } from "../../core/curve/index.ts";
import {
  type Cell,
  cellAt,
  contains,
  formatCell,
  freeRegions,
  type Grid,
  indexOf,
  type Size,
} from "../../core/grid/index.ts";
import { InputError } from "../../core/input-error/index.ts";
import { defined } from "../../core/invariant/index.ts";
import { checkSettings } from "../settings/index.ts";
import type { MissionSpec } from "./opening.ts";

export const defaultRobotName = (index: number): string => `r${index + 1}`;

export interface Placement {
  readonly count?: number | undefined;
  readonly starts?: readonly Cell[] | undefined;
  readonly names?: readonly string[] | undefined;
}

/** Checks the given starts, or puts each robot on the beginning of its sector. */
export function placeRobots(world: Grid, fleet: Placement): Pick<MissionSpec, "robots" | "sectors"> {
  const { starts = [], names = [] } = fleet;
  const { robots: count } = checkSettings({ robots: fleet.count ?? (starts.length || names.length || undefined) });
  if (starts.length > 0 && starts.length !== count)
    throw new InputError({
      source: ["starts"],
      problem: `the number of starts, ${starts.length}, is not the number of robots, ${count}`,
      advice: "Give one start for each robot, or none",
    });
  const cells = starts.length > 0 ? starts : defaultStarts(world, count);
  const robots = cells.map((start, index) => ({ name: names[index] ?? defaultRobotName(index), start }));
  checkStarts(world, robots);
  return { robots, sectors: starts.length > 0 ? "nearest" : "in-order" };
}

function defaultStarts(world: Grid, count: number): Cell[] {
  const { regionOf, sizes } = freeRegions(world);
  const largest = sizes.reduce((best, size, region) => (size > sizes[best]! ? region : best), 0);
  const room = sizes[largest] ?? 0;
  if (room < count)
    throw new InputError({
      source: ["robots"],
      problem: `${count} robots do not fit on the map, whose largest free region has ${room} ${room === 1 ? "cell" : "cells"}`,
      advice: "Use fewer robots, or smaller cells",
    });
  const { cells } = areaCurve(world);
  const beginnings = equalRuns(cells.length, count).map(([start]) => cells[start]!);
  const taken = new Set<number>();
  const isVacant = (cell: number): boolean => regionOf[cell] === largest && !taken.has(cell);
  const take = (cell: number): number => (taken.add(cell), cell);
  const vacantNear = (cell: number): number =>
    defined(nearest(world, cellAt(world, cell), isVacant), "the largest region has a cell for each robot");
  // Robots that can have their own beginning go first, so that no displaced robot takes it.
  return beginnings
    .map((cell) => (isVacant(cell) ? take(cell) : -1))
    .map((cell, index) => (cell >= 0 ? cell : take(vacantNear(beginnings[index]!))))
    .map((cell) => cellAt(world, cell));
}

function checkStarts(world: Grid, robots: MissionSpec["robots"]): void {
  const wanted = new Set(
    robots.filter(({ start }) => contains(world, ...start)).map(({ start }) => indexOf(world, start)),
  );
  const holders = new Map<number, string>();
  for (const [index, { name, start }] of robots.entries()) {
    const cell = indexOf(world, start);
    let fault: string | undefined;
    if (!start.every(Number.isInteger)) fault = "is not a cell";
    else if (!contains(world, ...start)) fault = `is off the ${world.width}×${world.height} map`;
    else if (world.blocked[cell] === 1) fault = "is blocked";
    else if (holders.has(cell)) fault = `is the start of ${holders.get(cell)} too`;
    holders.set(cell, name);
    if (fault === undefined) continue;
    const free = nearest(world, start, (other) => world.blocked[other] === 0 && !wanted.has(other));
    throw new InputError({
      source: ["starts", index],
      place: `robot ${name}`,
      problem: `${formatCell(start)} ${fault}`,
      advice: free === undefined ? undefined : `The nearest free cell is ${formatCell(cellAt(world, free))}`,
    });
  }
}

/** The nearest suitable cell in a straight line, searched ring by ring from the point's place on the map. */
export function nearest(size: Size, point: Cell, suits: (cell: number) => boolean): number | undefined {
  const within = (value: number, side: number): number => Math.min(Math.max(Math.round(value) || 0, 0), side - 1);
  const [x, y] = [within(point[0], size.width), within(point[1], size.height)];
  let best: number | undefined;
  let bestSquare = Infinity;
  for (let ring = 0; ring * ring < bestSquare && ring < Math.max(size.width, size.height); ring++)
    for (let dy = Math.max(-ring, -y); dy <= Math.min(ring, size.height - 1 - y); dy++)
      for (let dx = -ring; dx <= ring; dx += Math.abs(dy) === ring ? 1 : 2 * ring) {
        const cell = (y + dy) * size.width + x + dx;
        if (dx * dx + dy * dy >= bestSquare || !contains(size, x + dx, y + dy) || !suits(cell)) continue;
        [best, bestSquare] = [cell, dx * dx + dy * dy];
      }
  return best;
}
