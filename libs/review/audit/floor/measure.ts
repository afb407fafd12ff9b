import { type Fate, type FloorResult, floorResultFrom, scrapTest } from "../../../mission/status/index.ts";
import { isInService } from "../audit-state.ts";
import { gapBetween, legOf, SLACK } from "./geometry.ts";
import type { FloorMap } from "./map.ts";
import { flood, type Pixels, pixelsWhere, type Reachable, reachable } from "./raster.ts";

interface Ending {
  /** Whether the work was declared done. Until then, a way may lead through floor that has not been seen. */
  readonly isDone: boolean;
  /** What is under robots out of service. */
  readonly barred: Pixels;
  readonly starts: readonly number[];
}

/** What was swept, and for the rest of the known floor the first thing that kept the tool from it. */
export function measureFloor(map: FloorMap, { isDone, barred, starts }: Ending): FloorResult {
  const { state, sizes } = map;
  const robots = [...state.robots.values()];
  const working = robots.filter(isInService).map(({ cell }) => cell);
  const everywhere = [...starts, ...robots.map(({ cell }) => cell)];
  const hasWreck = working.length > 0 && barred.includes(1);
  const mayBeFree = pixelsWhere(state, (cell) => map.isFree(cell) || map.isUnseen(cell));
  const outsideZones = pixelsWhere(state, (cell) => mayBeFree[cell] === 1 && state.keepOutSeq[cell] === 0);
  const open = pixelsWhere(
    state,
    (cell) => outsideZones[cell] === 1 && !(hasWreck && barred[cell] === 1) && (!isDone || map.isFree(cell)),
  );
  const asItIs = reachable(state, open, hasWreck ? working : everywhere, sizes);
  const withoutWrecks = hasWreck ? reachable(state, outsideZones, everywhere, sizes) : asItIs;
  const withoutZones = state.zones.size > 0 ? reachable(state, mayBeFree, everywhere, sizes) : withoutWrecks;
  const passable = withoutZones === asItIs ? open : mayBeFree;
  const edge = edgeOf(map, passable, withoutZones);
  const joined = flood(state, everywhere, (cell) => passable[cell] === 1);
  const isLeft = (cell: number): boolean => asItIs.due[cell] === 1 && state.covered[cell] === 0;
  const isScrap = isDone ? scrapTest(state.area, isLeft) : undefined;

  const fateOf = (cell: number): Fate => {
    if (state.covered[cell] === 1) return edge[cell] === 1 && withoutZones.due[cell] === 0 ? "edge" : "swept";
    if (asItIs.due[cell] === 1) return isScrap?.(cell) ? "scraps" : "not-reached";
    if (withoutWrecks.due[cell] === 1) return "behind-robot";
    if (withoutZones.due[cell] === 1) return "kept-out";
    if (edge[cell] === 1) return "edge";
    return joined[cell] === 1 ? "too-narrow" : "not-joined";
  };
  const pixels = new Map<Fate, number>();
  for (let cell = 0; cell < open.length; cell++) {
    if (state.covered[cell] === 0 && !map.isFree(cell)) continue;
    const fate = fateOf(cell);
    pixels.set(fate, (pixels.get(fate) ?? 0) + 1);
  }
  return floorResultFrom(state.area, (fate) => pixels.get(fate) ?? 0);
}

/** The pixels on which no body fits, within the width of body and margin of the reached stand that is nearest by the floor. */
function edgeOf({ state, sizes }: FloorMap, free: Pixels, { stands, rim }: Reachable): Pixels {
  const nearest = new Int32Array(free.length);
  for (const stand of rim) nearest[stand] = stand;
  return flood(state, rim, (cell, from) => {
    if (free[cell] === 0 || stands[cell] === 1) return false;
    nearest[cell] = nearest[from]!;
    return gapBetween(legOf(state, cell), legOf(state, nearest[cell])) <= 2 * sizes.clearance + SLACK;
  });
}
