import type { Size } from "../grid/index.ts";
import type { ReadOnly } from "../read-only/index.ts";

/** What a step costs. Whole numbers add up the same on every machine, and 99/70 is within 0.01% of √2. */
export const STRAIGHT = 70;
export const DIAGONAL = 99;

/** Straight steps first, so that they win a tie. */
export const STEP_X: ReadOnly<Int8Array> = Int8Array.of(1, 0, -1, 0, 1, -1, -1, 1);
export const STEP_Y: ReadOnly<Int8Array> = Int8Array.of(0, 1, 0, -1, 1, 1, -1, -1);

/** The cost of the shortest route over this many columns and rows of open ground. */
export function costAcross(columns: number, rows: number): number {
  const dx = Math.abs(columns);
  const dy = Math.abs(rows);
  return STRAIGHT * Math.max(dx, dy) + (DIAGONAL - STRAIGHT) * Math.min(dx, dy);
}

/** The cost of the shortest route between two cells on open ground. */
export const leastCost = ({ width }: Size, from: number, to: number): number =>
  costAcross((from % width) - (to % width), ((from / width) | 0) - ((to / width) | 0));
