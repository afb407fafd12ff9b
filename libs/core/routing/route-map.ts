import type { Size } from "../grid/index.ts";
import type { ReadOnly } from "../read-only/index.ts";

/** The part of a mission's state that routes depend on. A cell with no barrier is passable, sensed or not. */
export interface RouteMap {
  readonly area: Size;
  readonly barriers: ReadOnly<Uint8Array>;
}

export interface RouteOptions {
  /** Whether a diagonal step may pass a barred cell. */
  readonly cutsCorners?: boolean | undefined;
  /** Further cells that no diagonal step may pass beside. */
  readonly forbidsSide?: ((cell: number) => boolean) | undefined;
  /** Further cells that no route may enter. */
  readonly forbids?: ((cell: number) => boolean) | undefined;
  /** A whole number, 0 or more, that is added to the cost of a step. */
  readonly extraCost?: ((from: number, to: number) => number) | undefined;
  /** Routes that cost more are not looked for. */
  readonly maxCost?: number | undefined;
  /** Multiplies A*'s estimate. Above 1 the search is quicker, and the route may cost up to this many times the least. */
  readonly estimateWeight?: number | undefined;
}
