import { Barrier, inService, type MissionState } from "../state/index.ts";
import { type Fate, type FloorResult, floorResultFrom, scrapTest, WHY_MISSED } from "./floor-result.ts";
import { oncePerEvent } from "./per-event.ts";
import { Reach, reachOf } from "./reach.ts";

/** What the numbers of `fatesOf` stand for. 0 is a pixel that is not known to be free. */
export const FATES = [undefined, "swept", "edge", ...Object.keys(WHY_MISSED)] as readonly (Fate | undefined)[];

const OBSTACLE = Barrier.hole | Barrier.prior | Barrier.obscured;

const isKnownFree = ({ barriers, sensed, priorFree }: MissionState, cell: number): boolean =>
  (barriers[cell]! & OBSTACLE) === 0 && (sensed[cell] === 1 || priorFree?.[cell] === 1);

/**
 * For each pixel of a floor mission, its place in `FATES`. The cause of a miss is found by taking the obstacles away
 * kind by kind, until the tool reaches the pixel. This takes several passes over the area: do not call it for each event.
 */
export const fatesOf = oncePerEvent((state): Readonly<Uint8Array> => {
  const { area, floor, barriers, covered, robots } = state;
  const fates = new Uint8Array(barriers.length);
  if (floor === undefined) return fates;
  const reachWith = (bars: number, starts: number[], barsUnseen = false): Uint8Array => {
    const blocked = new Uint8Array(barriers.length);
    for (let cell = 0; cell < blocked.length; cell++)
      if ((barriers[cell]! & bars) !== 0 || (barsUnseen && floor.closed[cell] === 1)) blocked[cell] = 1;
    return reachOf({ width: area.width, height: area.height, blocked }, starts, floor);
  };
  const everywhere = robots.flatMap(({ cell, sector }) => [cell, sector.home]);
  const working = robots.filter(inService).map(({ cell }) => cell);
  const hasWreck = working.length > 0 && robots.some(({ wreck }) => wreck.length > 0);
  // Until a mission has looked everywhere, a way may lead through floor that it has not seen.
  const isDone = state.phase === "completed" || state.phase === "returning";
  const bars = OBSTACLE | Barrier.keepOut;
  const asItIs = hasWreck ? reachWith(bars | Barrier.wreck, working, isDone) : reachWith(bars, everywhere, isDone);
  const withoutWrecks = hasWreck ? reachWith(bars, everywhere) : asItIs;
  const withoutZones = state.keepOuts.size > 0 ? reachWith(OBSTACLE, everywhere) : withoutWrecks;

  const isScrap = isDone ? scrapTest(area, (cell) => asItIs[cell] === Reach.due && covered[cell] === 0) : undefined;

  const fateOf = (cell: number): Fate => {
    // A slanting leg brushes a little of the edge. That was not asked for, so it must not make up for a miss.
    if (covered[cell] === 1) return withoutZones[cell] === Reach.edge ? "edge" : "swept";
    if (asItIs[cell] === Reach.due) return isScrap?.(cell) ? "scraps" : "not-reached";
    if (withoutWrecks[cell] === Reach.due) return "behind-robot";
    if (withoutZones[cell] === Reach.due) return "kept-out";
    if (withoutZones[cell] === Reach.edge) return "edge";
    return withoutZones[cell] === Reach.narrow ? "too-narrow" : "not-joined";
  };
  for (let cell = 0; cell < fates.length; cell++)
    if (covered[cell] === 1 || isKnownFree(state, cell)) fates[cell] = FATES.indexOf(fateOf(cell));
  return fates;
});

/** What a floor mission has swept and missed so far. It costs as much as `fatesOf`. */
export const floorResultOf = oncePerEvent((state): FloorResult => {
  const fates = fatesOf(state);
  const pixels = new Uint32Array(FATES.length);
  for (let cell = 0; cell < fates.length; cell++) pixels[fates[cell]!]!++;
  return floorResultFrom(state.area, (fate) => pixels[FATES.indexOf(fate)]!);
});
