import { eachCellWithin, isInSight, tightCells } from "../../core/body/index.ts";
import { eachBeside, type Grid, type Size } from "../../core/grid/index.ts";
import type { FloorSizes } from "../state/index.ts";

/** Whether a body can sweep a pixel, or why not. */
export const Reach = {
  blocked: 0,
  /** The tool reaches it, and sees it, from some place that body and margin can get to. */
  due: 1,
  /** In the strip along obstacles and in corners from which body and margin keep the tool. */
  edge: 2,
  /** In or behind a gap that is too narrow for body and margin. */
  narrow: 3,
  /** No free floor joins it to a start. */
  apart: 4,
} as const;

type BodySizes = Pick<FloorSizes, "reach" | "toolReach">;

/** A start on which the margin does not quite fit counts from the stands this near to it, in pixels. */
const NEAR_START = 2;

/** A `Reach` for each pixel. `starts` are pixels by `indexOf`, and `sizes` are as `sizesOf` gives them. */
export function reachOf(grid: Grid, starts: readonly number[], sizes: BodySizes): Uint8Array {
  const { blocked } = grid;
  const tight = tightCells(grid, sizes.reach);
  const kinds = new Uint8Array(blocked.length);
  const claim = (cell: number, kind: number): boolean => {
    if (blocked[cell] === 1 || kinds[cell] !== 0) return false;
    kinds[cell] = kind;
    return true;
  };
  const claimStand = (cell: number): boolean => tight[cell] === 0 && claim(cell, Reach.due);
  const stands: number[] = [];
  for (const start of starts)
    eachCellWithin(grid, start, tight[start] === 1 ? NEAR_START : 0, (cell) => claimStand(cell) && stands.push(cell));
  spread(grid, stands, claimStand);
  // No stand lies on the area's border, so each has four neighbours.
  const { width } = grid;
  const rim = stands.filter((cell) => tight[cell - 1] || tight[cell + 1] || tight[cell - width] || tight[cell + width]);
  // So that the edge does not depend on where the robots start.
  rim.sort((a, b) => a - b);

  const joined = [...markEdge(grid, rim, tight, kinds, sizes), ...starts.filter((cell) => claim(cell, Reach.narrow))];
  spread(grid, joined, (cell) => claim(cell, Reach.narrow));
  for (let cell = 0; cell < kinds.length; cell++) claim(cell, Reach.apart);
  markDue(grid, rim, kinds, sizes);
  return kinds;
}

/**
 * The edge lies within the width of body and margin of a stand that can be reached. That takes in corners as sharp as
 * 60°, and leaves out the depth of a crack. Returns the rim and the edge.
 */
function markEdge(grid: Grid, rim: number[], tight: Uint8Array, kinds: Uint8Array, { reach }: BodySizes): number[] {
  const { width, blocked } = grid;
  const cells = [...rim];
  const sources = [...rim];
  spread(grid, cells, (cell, index) => {
    if (blocked[cell] === 1 || kinds[cell] !== 0 || tight[cell] === 0) return false;
    const source = sources[index]!;
    const dx = (cell % width) - (source % width);
    const dy = Math.floor(cell / width) - Math.floor(source / width);
    // In floating point, 0.35 / 0.05 is just below 7.
    if (dx * dx + dy * dy > 4 * reach * reach + 1e-6) return false;
    kinds[cell] = Reach.edge;
    sources.push(source);
    return true;
  });
  return cells;
}

function markDue(grid: Grid, rim: number[], kinds: Uint8Array, { reach, toolReach }: BodySizes): void {
  for (const stand of rim) {
    const [x, y] = [stand % grid.width, Math.floor(stand / grid.width)];
    eachCellWithin(grid, stand, toolReach, (cell) => {
      if (kinds[cell]! > Reach.due && (toolReach <= reach || isInSight(grid, grid.blocked, x, y, cell)))
        kinds[cell] = Reach.due;
    });
  }
}

/** Adds to `cells` each neighbour that `enter` takes. `index` is that of the cell from which it was reached. */
function spread(size: Size, cells: number[], enter: (cell: number, index: number) => boolean): void {
  let index = 0;
  const tryCell = (cell: number): void => void (enter(cell, index) && cells.push(cell));
  for (; index < cells.length; index++) eachBeside(size, cells[index]!, tryCell);
}
