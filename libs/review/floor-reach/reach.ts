import { type Area, type Grid, indexOf } from "../../core/grid/index.ts";
import type { MissionSpec } from "../../mission/opening/index.ts";
import { type FloorSettings, sizesOf } from "../../mission/state/index.ts";
import { Reach, reachOf, squareMetresOf } from "../../mission/status/index.ts";
import { type Gap, gapsOf } from "./gaps.ts";

/** What bodies can do on a floor that is known in full. The four parts add up to the free floor. */
export interface FloorReach {
  /** A `Reach` for each pixel. */
  readonly kinds: Uint8Array;
  readonly freeM2: number;
  readonly sweepableM2: number;
  readonly edgeM2: number;
  readonly tooNarrowM2: number;
  readonly notJoinedM2: number;
  /** The one that hides most floor comes first. */
  readonly gaps: readonly Gap[];
}

export function floorReach(grid: Grid, area: Area, floor: FloorSettings, robots: MissionSpec["robots"]): FloorReach {
  const starts = robots.map(({ start }) => indexOf(area, start));
  const kinds = reachOf(grid, starts, sizesOf(area, floor));
  const counts = Object.values(Reach).map(() => 0);
  for (const kind of kinds) counts[kind]!++;
  const m2Of = (kind: number): number => squareMetresOf(area, counts[kind]!);
  return {
    kinds,
    freeM2: squareMetresOf(area, kinds.length - counts[Reach.blocked]!),
    sweepableM2: m2Of(Reach.due),
    edgeM2: m2Of(Reach.edge),
    tooNarrowM2: m2Of(Reach.narrow),
    notJoinedM2: m2Of(Reach.apart),
    gaps: gapsOf(grid, area, floor, kinds, starts),
  };
}
