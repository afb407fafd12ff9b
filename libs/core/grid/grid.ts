/** A cell as users and events name it. (0,0) is bottom-left; x grows right and y grows up. */
export type Cell = readonly [x: number, y: number];

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A map of free and blocked cells. */
export interface Grid extends Size {
  /** 1 where blocked, 0 where free, by `indexOf`. */
  readonly blocked: Uint8Array;
}

/** Inner loops name a cell by this one number. */
export const indexOf = (size: Size, cell: Cell): number => cell[1] * size.width + cell[0];

export const cellAt = (size: Size, index: number): Cell => [index % size.width, Math.floor(index / size.width)];

export const contains = (size: Size, x: number, y: number): boolean =>
  x >= 0 && y >= 0 && x < size.width && y < size.height;

/** Outside the grid counts as blocked. */
export const isFree = (grid: Grid, x: number, y: number): boolean =>
  contains(grid, x, y) && grid.blocked[y * grid.width + x] === 0;

export const emptyGrid = (width: number, height: number): Grid => ({
  width,
  height,
  blocked: new Uint8Array(width * height),
});

export const formatCell = (cell: Cell): string => `(${cell[0]},${cell[1]})`;

/** Offsets of the 8 neighbours, anticlockwise from east. Even positions are straight steps; odd ones, diagonal. */
export const NEIGHBOURS: readonly Cell[] = [
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
  [0, -1],
  [1, -1],
];

const DIRECTIONS = [5, 6, 7, 4, -1, 0, 3, 2, 1] as const;

/** The position in `NEIGHBOURS` of the step that leads from one cell towards another, or -1 when they are the same. */
export function directionOf(size: Size, from: number, to: number): number {
  const dx = Math.sign((to % size.width) - (from % size.width));
  const dy = Math.sign(Math.floor(to / size.width) - Math.floor(from / size.width));
  return DIRECTIONS[(dy + 1) * 3 + dx + 1]!;
}

const NO_CELLS: readonly number[] = [];

/** The two cells that a diagonal step passes between, or none for a straight step. */
export function sideCells(size: Size, from: number, to: number): readonly number[] {
  const dx = (to % size.width) - (from % size.width);
  return dx === 0 || to - from === dx ? NO_CELLS : [from + dx, to - dx];
}

export function areNeighbours(size: Size, a: number, b: number): boolean {
  const dx = Math.abs((a % size.width) - (b % size.width));
  const dy = Math.abs(Math.floor(a / size.width) - Math.floor(b / size.width));
  return Math.max(dx, dy) === 1;
}

/** Calls `visit` with the cells to the west, east, south and north that lie in the area. */
export function eachBeside({ width, height }: Size, cell: number, visit: (other: number) => void): void {
  if (cell % width > 0) visit(cell - 1);
  if (cell % width < width - 1) visit(cell + 1);
  if (cell >= width) visit(cell - width);
  if (cell < width * (height - 1)) visit(cell + width);
}

/** Whether the cell lies in the rectangle with these opposite corners. */
export const liesBetween = ([x, y]: Cell, from: Cell, to: Cell): boolean =>
  (x - from[0]) * (x - to[0]) <= 0 && (y - from[1]) * (y - to[1]) <= 0;
