import type { MissionState, Robot } from "../state/index.ts";

/** Cells neither covered nor known to be barred. Some may turn out to be holes, or out of reach. */
export const openCells = ({ sectors }: MissionState): number => sectors.reduce((sum, { open }) => sum + open, 0);

/** From 0 to 1. `totalCells` is how many will be covered in the end. Where that is unknown, every open cell counts. */
export function shareCovered(state: MissionState, totalCells = state.counts.covered + openCells(state)): number {
  return state.phase === "completed" ? 1 : Math.min(1, state.counts.covered / Math.max(1, totalCells));
}

/** The share of its own work that a robot has done. One that is gone has none: its work is taken away, not done. */
export function shareCoveredBy(state: MissionState, { status, firstVisits, sector }: Robot): number | undefined {
  if (status === "lost" || status === "withdrawn") return undefined;
  return state.phase === "completed" ? 1 : firstVisits / Math.max(1, firstVisits + sector.open);
}

/** Rounded down, so that 100 means all. The small term undoes rounding errors: 0.29 * 100 is just below 29. */
export const percentOf = (share: number): number => Math.floor(share * 100 + 1e-9);
