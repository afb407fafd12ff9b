import { MOST_CLEARINGS } from "../../mission/state/index.ts";

/** The registry's own map, which is ahead of the log's by the events still on their way. */
export interface HoleMap {
  readonly isHole: Uint8Array;
  readonly clearings: Map<number, number>;
}

/** Clears a hole, unless it has cleared too often. */
export function tryClearing({ isHole, clearings }: HoleMap, cell: number): boolean {
  const count = clearings.get(cell) ?? 0;
  if (count >= MOST_CLEARINGS) return false;
  clearings.set(cell, count + 1);
  isHole[cell] = 0;
  return true;
}
