import type { Grid } from "./grid.ts";

export interface Regions {
  /** Each cell's region, or -1 where it is blocked. */
  readonly regionOf: Int32Array;
  /** How many cells each region has. */
  readonly sizes: readonly number[];
}

/** The separate groups of free cells. Cells that touch only at a corner are not joined: no robot fits between. */
export function freeRegions(grid: Grid): Regions {
  const { width, blocked } = grid;
  const regionOf = new Int32Array(blocked.length).fill(-1);
  const queue = new Int32Array(blocked.length);
  const sizes: number[] = [];
  let tail = 0;
  const join = (cell: number): void => {
    if (blocked[cell] !== 0 || regionOf[cell] !== -1) return;
    regionOf[cell] = sizes.length;
    queue[tail++] = cell;
  };
  for (let seed = 0; seed < blocked.length; seed++) {
    tail = 0;
    join(seed);
    for (let head = 0; head < tail; head++) {
      const cell = queue[head]!;
      if (cell % width > 0) join(cell - 1);
      if (cell % width < width - 1) join(cell + 1);
      if (cell >= width) join(cell - width);
      if (cell + width < blocked.length) join(cell + width);
    }
    if (tail > 0) sizes.push(tail);
  }
  return { regionOf, sizes };
}
