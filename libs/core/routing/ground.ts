import type { Size } from "../grid/index.ts";
import type { ReadOnly } from "../read-only/index.ts";

/** The part of a mission's state that routes depend on. A cell with no barrier is passable, sensed or not. */
export interface Ground {
  readonly area: Size;
  readonly barriers: ReadOnly<Uint8Array>;
}

/** What a step costs. Whole numbers add up alike on every machine, and 99/70 is within 0.01% of √2. */
export const STRAIGHT = 70;
export const DIAGONAL = 99;

/** Straight steps first, so that they win a tie. */
export const STEP_X = Int8Array.of(1, 0, -1, 0, 1, -1, -1, 1);
export const STEP_Y = Int8Array.of(0, 1, 0, -1, 1, 1, -1, -1);

export interface RouteOptions {
  /** Whether a diagonal step may pass a barred cell. */
  readonly cutsCorners?: boolean | undefined;
  /** Further cells that no diagonal step may brush past. */
  readonly forbidsSide?: ((cell: number) => boolean) | undefined;
  /** Further cells that no route may enter. */
  readonly forbids?: ((cell: number) => boolean) | undefined;
  /** A whole number, 0 or more, that is added to the cost of a step. */
  readonly toll?: ((from: number, to: number) => number) | undefined;
  /** Routes that cost more are not looked for. */
  readonly maxCost?: number | undefined;
  /** Above 1, a search heads for its one goal more directly, and the route may cost up to this many times the least. */
  readonly haste?: number | undefined;
}

/** The cost of the shortest route over so many columns and rows of open ground. */
export function costAcross(columns: number, rows: number): number {
  const dx = Math.abs(columns);
  const dy = Math.abs(rows);
  return STRAIGHT * Math.max(dx, dy) + (DIAGONAL - STRAIGHT) * Math.min(dx, dy);
}

/** The cost of the shortest route between two cells on open ground. */
export const leastCost = ({ width }: Size, from: number, to: number): number =>
  costAcross((from % width) - (to % width), ((from / width) | 0) - ((to / width) | 0));
