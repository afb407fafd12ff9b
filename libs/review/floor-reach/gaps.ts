import {
  type Area,
  cellAt,
  centreOf,
  eachBeside,
  freeRegions,
  type Grid,
  type Point,
  type Size,
} from "../../core/grid/index.ts";
import { clearances, radiusWithin } from "../../mission/opening/index.ts";
import { type FloorSettings, sizesOf } from "../../mission/state/index.ts";
import { Reach, squareMetresOf } from "../../mission/status/index.ts";

/** The narrowest place on the widest way to some floor that a body cannot reach. */
export interface Gap extends Point {
  readonly cell: number;
  /** The floor in it and behind it. */
  readonly m2: number;
  /** Of a body that passes with the same margin, or 0 if none does. */
  readonly largestRadiusMetres: number;
}

/** A scanned floor has hundreds of smaller cracks. */
const LEAST_M2 = 0.1;

/** How deep a body should get into hidden floor, in its own radii, for the gap to count as passed. */
const DEEP_ENOUGH = 4;

export function gapsOf(grid: Grid, area: Area, floor: FloorSettings, kinds: Uint8Array, starts: number[]): Gap[] {
  const { reach } = sizesOf(area, floor);
  const { regionOf, sizes } = freeRegions({ ...grid, blocked: kinds.map((kind) => (kind === Reach.narrow ? 0 : 1)) });
  const clearance = clearances(grid, reach);
  const { order, narrowest } = widestWays(grid, clearance, starts);
  const depth = depths(grid, kinds, Math.ceil(DEEP_ENOUGH * reach));
  // The way is to lead to the roomiest place well inside. Of equals, the first has the widest way.
  const goals = sizes.map(() => ({ cell: -1, worth: -1 }));
  for (const cell of order) {
    const goal = goals[regionOf[cell]!];
    const worth = clearance[cell]! * depth[cell]!;
    if (goal !== undefined && worth > goal.worth) Object.assign(goal, { cell, worth });
  }
  return goals
    .flatMap((goal, region): Gap[] => {
      const m2 = squareMetresOf(area, sizes[region]!);
      if (m2 < LEAST_M2) return [];
      const cell = narrowest[goal.cell]!;
      const largestRadiusMetres = radiusWithin(clearance[cell]! * area.cellMetres, floor.marginMetres);
      return [{ ...centreOf(area, cellAt(area, cell)), cell, m2, largestRadiusMetres }];
    })
    .sort((a, b) => b.m2 - a.m2);
}

/** The free cells by the width of their widest way from a start, and for each the narrowest cell on that way. */
function widestWays(
  grid: Grid,
  clearance: Float32Array,
  starts: readonly number[],
): { order: number[]; narrowest: Int32Array } {
  const narrowest = new Int32Array(clearance.length).fill(-1);
  const queues = new Map([...new Set(clearance)].sort((a, b) => b - a).map((width) => [width, [] as number[]]));
  const enter = (cell: number, before: number): void => {
    if (grid.blocked[cell] === 1 || narrowest[cell] !== -1) return;
    narrowest[cell] = clearance[cell]! < clearance[before]! ? cell : before;
    queues.get(clearance[narrowest[cell]]!)!.push(cell);
  };
  for (const start of starts) enter(start, start);
  for (const queue of queues.values())
    for (const cell of queue) eachBeside(grid, cell, (next) => enter(next, narrowest[cell]!));
  return { order: [...queues.values()].flat(), narrowest };
}

/** For each cell that is too narrow to reach: the steps from floor that is not, up to `most`. */
function depths(size: Size, kinds: Uint8Array, most: number): Uint16Array {
  const depth = Uint16Array.from(kinds, (kind) => (kind === Reach.narrow ? most : 0));
  const queue: number[] = [];
  const deepen = (from: number): void =>
    eachBeside(size, from, (cell) => {
      if (depth[cell]! <= depth[from]! + 1) return;
      depth[cell] = depth[from]! + 1;
      queue.push(cell);
    });
  kinds.forEach((kind, cell) => (kind === Reach.due || kind === Reach.edge) && deepen(cell));
  for (const cell of queue) deepen(cell);
  return depth;
}
