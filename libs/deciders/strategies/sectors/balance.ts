import type { Run } from "../../../core/curve/index.ts";
import { freeRegions } from "../../../core/grid/index.ts";
import type { MissionState } from "../../../mission/state/index.ts";

/** The nodes of the cells that the prior map has free and joined to a robot. Nothing without any. */
export function knownWork({ area, curve, priorFree, barriers, robots }: MissionState): Int32Array | undefined {
  if (priorFree === undefined) return undefined;
  const blocked = priorFree.map((free, cell) => (free === 1 && barriers[cell] === 0 ? 0 : 1));
  for (const robot of robots) blocked[robot.cell] = 0;
  const { regionOf } = freeRegions({ width: area.width, height: area.height, blocked });
  const regionsWithRobots = new Set(robots.map((robot) => regionOf[robot.cell]!));
  const work = curve.cells
    .map((_, node) => node)
    .filter((node) => regionsWithRobots.has(regionOf[curve.cells[node]!]!));
  return work.length <= robots.length ? undefined : work;
}

/** Splits `count` cells into runs that take robots with these paces equally long. */
export function runsByPace(count: number, paces: readonly number[]): Run[] {
  const total = paces.reduce((sum, pace) => sum + 1 / pace, 0);
  let before = 0;
  const edge = (): number => Math.round((count * before) / total);
  return paces.map((pace) => {
    const start = edge();
    before += 1 / pace;
    return [start, edge()];
  });
}
