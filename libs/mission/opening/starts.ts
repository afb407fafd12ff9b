import { areaCurve, equalRuns } from "../../core/curve/index.ts";
import {
  type Area,
  type Cell,
  cellAt,
  centreOf,
  contains,
  formatCell,
  freeRegions,
  type Grid,
  indexOf,
  type Point,
  type Size,
} from "../../core/grid/index.ts";
import { InputError } from "../../core/input-error/index.ts";
import { defined } from "../../core/invariant/index.ts";
import { checkSettings } from "../settings/index.ts";
import type { MissionSpec } from "./opening.ts";

export const defaultRobotName = (index: number): string => `r${index + 1}`;

/** To the millimetre, as `--start-at` takes it. */
export const formatPoint = ({ x, y }: Point): string => [x, y].map((metres) => Number(metres.toFixed(3))).join();

export interface Placement {
  readonly count?: number | undefined;
  readonly starts?: readonly Cell[] | undefined;
  readonly startsAt?: readonly Point[] | undefined;
  readonly names?: readonly string[] | undefined;
}

/** How many robots there are. Refuses starts that are not one for each. */
export function countOf({ count: wanted, starts = [], startsAt = [], names = [] }: Placement): number {
  if (starts.length > 0 && startsAt.length > 0)
    throw new InputError({
      source: ["startsAt"],
      problem: "the starts are given as cells too",
      advice: ["Give them all in metres, or all with ", ["starts"]],
    });
  const unsound = startsAt.findIndex(({ x, y }) => !Number.isFinite(x) || !Number.isFinite(y));
  if (unsound >= 0) throw new InputError({ source: ["startsAt", unsound], problem: "it is not a place in metres" });
  const given = starts.length + startsAt.length;
  const { robots: count } = checkSettings({ robots: wanted ?? (given || names.length || undefined) });
  if (given === 0 || given === count) return count;
  throw new InputError({
    source: [starts.length > 0 ? "starts" : "startsAt"],
    problem: `the number of starts, ${given}, is not the number of robots, ${count}`,
    advice: "Give one start for each robot, or none",
  });
}

/** How the user gave a grid mission's starts, so that a refusal can answer in the same terms. */
export interface StartTerms {
  readonly field: "starts" | "startsAt";
  given(index: number, cell: Cell): string;
  advised(cell: Cell): string;
}

export const IN_CELLS: StartTerms = { field: "starts", given: (_, cell) => formatCell(cell), advised: formatCell };

export const inMetres = (area: Area, startsAt: readonly Point[]): StartTerms => ({
  field: "startsAt",
  given: (index, cell) => `${formatPoint(startsAt[index]!)}, on cell ${formatCell(cell)},`,
  advised: (cell) => `${formatCell(cell)}, at ${formatPoint(centreOf(area, cell))} in metres`,
});

/** Checks the given starts, or puts each robot on the beginning of its sector. */
export function placeRobots(world: Grid, fleet: Placement, terms = IN_CELLS): Pick<MissionSpec, "robots" | "sectors"> {
  const { starts = [], names = [] } = fleet;
  const count = countOf(fleet);
  const cells = starts.length > 0 ? starts : defaultStarts(world, count);
  const robots = cells.map((start, index) => ({ name: names[index] ?? defaultRobotName(index), start }));
  checkStarts(world, robots, terms);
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

function checkStarts(world: Grid, robots: MissionSpec["robots"], terms: StartTerms): void {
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
      source: [terms.field, index],
      place: `robot ${name}`,
      problem: `${terms.given(index, start)} ${fault}`,
      advice: free === undefined ? undefined : `The nearest free cell is ${terms.advised(cellAt(world, free))}`,
    });
  }
}

/** The nearest suitable cell in a straight line, searched ring by ring from the point's place on the map. */
export function nearest(size: Size, point: Cell, suits: (cell: number) => boolean): number | undefined {
  const within = (value: number, side: number): number => Math.min(Math.max(value || 0, 0), side - 1);
  const [exactX, exactY] = [within(point[0], size.width), within(point[1], size.height)];
  const [x, y] = [Math.round(exactX), Math.round(exactY)];
  let best: number | undefined;
  let bestSquare = Infinity;
  for (let ring = 0; Math.max(0, ring - 0.5) ** 2 < bestSquare && ring < Math.max(size.width, size.height); ring++)
    for (let dy = Math.max(-ring, -y); dy <= Math.min(ring, size.height - 1 - y); dy++)
      for (let dx = -ring; dx <= ring; dx += Math.abs(dy) === ring ? 1 : 2 * ring) {
        const cell = (y + dy) * size.width + x + dx;
        const square = (x + dx - exactX) ** 2 + (y + dy - exactY) ** 2;
        if (square >= bestSquare || !contains(size, x + dx, y + dy) || !suits(cell)) continue;
        [best, bestSquare] = [cell, square];
      }
  return best;
}
