import { leastCost, STRAIGHT } from "../../../core/routing/index.ts";
import { inService, type MissionState, type Sector } from "../../../mission/state/index.ts";
import type { Flood } from "../flood.ts";
import type { Reachability } from "./reachability.ts";
import { STEP_WEIGHT } from "./workload.ts";

/** Beyond this many cells round a robot, distances are guessed from a straight line. */
const NEARBY_CELLS = 2048;
const TURN_CELLS = 64;
const MOST_HELPED = 3;
const MOST_NEIGHBOURS = 2;

const mayShare = (reach: Reachability, sector: Sector, other: Sector): boolean =>
  other !== sector &&
  inService(other.robot) &&
  !other.robot.idle &&
  reach.regionOf(other.robot.cell) === reach.regionOf(sector.robot.cell);

/** Calls `meet` with the sector of each uncovered cell near `from`, nearest first, until it returns true. */
function lookAround(
  state: MissionState,
  reach: Reachability,
  flood: Flood,
  from: number,
  meet: (met: Sector, steps: number) => boolean,
): void {
  const { covered, owner, sectors } = state;
  const { cells } = reach.start(flood, from);
  for (let place = 0, isSpreading = true; isSpreading && place < NEARBY_CELLS;) {
    isSpreading = reach.advance(flood, TURN_CELLS);
    for (; place < flood.count; place++) {
      const cell = cells[place]!;
      if (covered[cell] === 0 && meet(sectors[owner[cell]!]!, flood.stepsTo(cell))) return;
    }
  }
}

/** The few busy sectors whose time an idle robot is likely to shorten most, best first. Times are in its moves. */
export function sectorsToHelp(
  state: MissionState,
  reach: Reachability,
  flood: Flood,
  idle: Sector,
  timeOf: (busy: Sector) => number,
): Sector[] {
  const busy = state.sectors.filter((other) => mayShare(reach, idle, other));
  reach.effort += state.sectors.length;
  if (busy.length === 0) return [];
  const longest = busy.reduce((most, other) => Math.max(most, timeOf(other)), 0);
  const found = new Map<Sector, number>();
  lookAround(state, reach, flood, idle.robot.cell, (met, steps) => {
    if (!found.has(met)) found.set(met, steps);
    return STEP_WEIGHT * steps > longest;
  });
  const guess = ({ robot, open }: Sector): number =>
    Math.max(flood.radius, leastCost(state.area, idle.robot.cell, robot.cell) / STRAIGHT - Math.sqrt(open));
  return busy
    .map((sector) => ({ sector, saving: timeOf(sector) - STEP_WEIGHT * (found.get(sector) ?? guess(sector)) }))
    .filter(({ saving }) => saving > 1)
    .sort((a, b) => b.saving - a.saving)
    .slice(0, MOST_HELPED)
    .map(({ sector }) => sector);
}

/** The few other busy sectors with work nearest to a cell. */
export function sectorsNear(
  state: MissionState,
  reach: Reachability,
  flood: Flood,
  sector: Sector,
  cell: number,
): Sector[] {
  const found = new Set<Sector>();
  lookAround(
    state,
    reach,
    flood,
    cell,
    (met) => mayShare(reach, sector, met) && found.add(met).size === MOST_NEIGHBOURS,
  );
  return [...found];
}
