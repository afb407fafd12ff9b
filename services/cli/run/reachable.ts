import { freeRegions, type Grid, indexOf } from "../../../libs/core/grid/index.ts";
import type { MissionSpec } from "../../../libs/mission/opening/index.ts";

/** How many cells the robots of a grid mission can reach. It serves the progress bar alone: the fleet is never told. */
export function reachableCells(
  world: Grid,
  { robots, floor }: Pick<MissionSpec, "robots" | "floor">,
): number | undefined {
  if (floor !== undefined) return undefined;
  const { regionOf, sizes } = freeRegions(world);
  const regions = new Set(robots.map(({ start }) => regionOf[indexOf(world, start)]!));
  return [...regions].reduce((sum, region) => sum + (sizes[region] ?? 0), 0);
}
