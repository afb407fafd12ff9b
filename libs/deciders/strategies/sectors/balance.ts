import { equalRuns, type Run } from "../../../core/curve/index.ts";
import { freeRegions } from "../../../core/grid/index.ts";
import type { MissionState } from "../../../mission/state/index.ts";

/** Runs with equal shares of the cells that the prior map has free and joined to a robot. Nothing without any. */
export function balancedRuns({ area, curve, priorFree, barriers, robots }: MissionState): Run[] | undefined {
  if (priorFree === undefined) return undefined;
  const blocked = priorFree.map((free, cell) => (free === 1 && barriers[cell] === 0 ? 0 : 1));
  for (const robot of robots) blocked[robot.cell] = 0;
  const { regionOf } = freeRegions({ width: area.width, height: area.height, blocked });
  const regionsWithRobots = new Set(robots.map((robot) => regionOf[robot.cell]!));
  const work = curve.cells
    .map((_, node) => node)
    .filter((node) => regionsWithRobots.has(regionOf[curve.cells[node]!]!));
  if (work.length <= robots.length) return undefined;
  const edge = (rank: number): number => (rank === 0 ? 0 : (work[rank] ?? curve.cells.length));
  return equalRuns(work.length, robots.length).map(([start, end]) => [edge(start), edge(end)]);
}
