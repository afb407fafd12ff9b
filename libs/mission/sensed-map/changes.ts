import { type Cell, cellAt } from "../../core/grid/index.ts";
import type { Survey } from "./survey.ts";

export interface MapChanges {
  /** Holes, row by row from the bottom. */
  readonly appeared: readonly Cell[];
  readonly vanished: readonly Cell[];
  /** How many cells both surveys know. No other cell can show a change. */
  readonly compared: number;
}

/** The two have the same cells: see `placeOn`. */
export function changesBetween(before: Survey, after: Survey): MapChanges {
  const appeared: Cell[] = [];
  const vanished: Cell[] = [];
  let compared = 0;
  for (let cell = 0; cell < after.blocked.length; cell++) {
    if (before.unknown[cell] === 1 || after.unknown[cell] === 1) continue;
    compared++;
    if (before.blocked[cell] === after.blocked[cell]) continue;
    (after.blocked[cell] === 1 ? appeared : vanished).push(cellAt(after, cell));
  }
  return { appeared, vanished, compared };
}
