import { Barrier, type MissionState } from "./state.ts";

// A patch says something of some of an area's cells: counts of `.` free, `#` blocked and `?` for cells that it skips.

/** Well below the broker's limit of 1 MB a message. */
export const PATCH_CHARACTERS = 100_000;

/** After clearing this often, a hole stays one. A flickering cell therefore cannot keep a mission from ending. */
export const MOST_CLEARINGS = 3;

/** The other kind of scan has 8 symbols, and no counts. */
export const isPatch = (scan: string): boolean => !/^[.#?]/.test(scan);

/** Calls `visit` with each cell from `from` on, and below `end`, that the patch does not skip. */
export function eachInPatch(
  patch: string,
  from: number,
  end: number,
  visit: (cell: number, symbol: string) => void,
): void {
  let cell = from;
  for (const [, count, symbol] of patch.matchAll(/(\d+)([.#?])/g)) {
    const last = Math.min(cell + Number(count), end);
    if (symbol !== "?") for (; cell < last; cell++) visit(cell, symbol!);
    cell = last;
  }
}

/** The patch of these cells, each given once. What does not fit is left out, and is still news at the next scan. */
export function patchOf(cells: Iterable<number>, isBlocked: (cell: number) => boolean): string {
  const sorted = Int32Array.from(cells).sort();
  let patch = "";
  for (let index = 0, next = 0; index < sorted.length && patch.length < PATCH_CHARACTERS;) {
    const first = sorted[index]!;
    const blocked = isBlocked(first);
    if (first > next) patch += `${first - next}?`;
    for (next = first; sorted[index] === next && isBlocked(next) === blocked; next++) index++;
    patch += `${next - first}${blocked ? "#" : "."}`;
  }
  return patch;
}

/** Whether it would change the mission's map to be told this of a cell. */
export function isNews({ sensed, barriers, clearings }: MissionState, cell: number, blocked: boolean): boolean {
  if ((barriers[cell]! & Barrier.hole) === 0) return blocked || sensed[cell] === 0;
  return !blocked && (clearings.get(cell) ?? 0) < MOST_CLEARINGS;
}
