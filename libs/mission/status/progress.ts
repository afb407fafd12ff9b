import { NEIGHBOURS } from "../../core/grid/index.ts";
import { hasEnded, type MissionState, type Robot } from "../state/index.ts";
import { floorResultOf } from "./fates.ts";
import { oncePerEvent } from "./per-event.ts";

/**
 * By sector, the pixels of a floor that are known to be free and are still to be swept. To be done in one pass, it takes
 * a pixel for part of the edge if there is no stand on it, or at the tool's reach in any of eight directions.
 */
const pixelsLeft = oncePerEvent(({ area, floor, covered, owner, sectors }): Uint32Array => {
  const left = new Uint32Array(sectors.length);
  const { closed, tight, toolReach, reach } = floor!;
  const offsets = NEIGHBOURS.map(([dx, dy]) => {
    const far = Math.min(toolReach, 2 * reach) / Math.hypot(dx, dy);
    return Math.floor(far + 1e-6) * (dy * area.width + dx);
  });
  for (let cell = 0; cell < closed.length; cell++) {
    if (closed[cell] === 1 || covered[cell] === 1) continue;
    let isDue = tight[cell] === 0;
    for (let index = 0; index < 8 && !isDue; index++) isDue = tight[cell + offsets[index]!] === 0;
    if (isDue) left[owner[cell]!]!++;
  }
  return left;
});

/**
 * Cells neither covered nor known to be barred. Some may turn out to be holes, or out of reach. Most of a floor's area
 * may never be seen, so there only the pixels that are known to be free count, without the edge.
 */
export function openCells(state: MissionState): number {
  if (state.floor !== undefined) return pixelsLeft(state).reduce((sum, pixels) => sum + pixels, 0);
  return state.sectors.reduce((sum, { open }) => sum + open, 0);
}

/**
 * From 0 to 1. `totalCells` is how many will be covered in the end. Where that is unknown, every open cell counts, so on
 * a floor the share falls when a new room is seen. Once a floor mission has ended, it is the share in its result.
 */
export function shareCovered(state: MissionState, totalCells?: number): number {
  if (state.floor !== undefined && hasEnded(state)) return floorResultOf(state).share;
  if (state.phase === "completed") return 1;
  const { covered } = state.counts;
  return Math.min(1, covered / Math.max(1, totalCells ?? covered + openCells(state)));
}

/** The share of its own work that a robot has done. One that is gone has none: its work is taken away, not done. */
export function shareCoveredBy(state: MissionState, { status, firstVisits, sector }: Robot): number | undefined {
  if (status === "lost" || status === "withdrawn") return undefined;
  if (state.floor === undefined && state.phase === "completed") return 1;
  const open = state.floor === undefined ? sector.open : pixelsLeft(state)[sector.id]!;
  return firstVisits / Math.max(1, firstVisits + open);
}

/** Rounded down, so that 100 means all. The small term undoes rounding errors: 0.29 * 100 is just below 29. */
export const percentOf = (share: number): number => Math.floor(share * 100 + 1e-9);
