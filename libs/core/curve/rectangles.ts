import type { Size } from "../grid/index.ts";

/** Something with a place, and a weight that may be 0. */
export interface Weighted {
  readonly at: readonly [x: number, y: number];
  readonly weight: number;
}

/**
 * Divides squares among takers by straight cuts, each across the longer side, so that each taker has squares in
 * proportion to its weight. Takers get the rectangles that lie as they do.
 * Squares have whole coordinates, and keep their order.
 */
export function rectanglesOf<Square extends Weighted>(
  squares: readonly Square[],
  takers: readonly Weighted[],
): (readonly Square[])[] {
  const rectangles: (readonly Square[])[] = [];
  const weightOf = (group: readonly number[]): number => group.reduce((sum, taker) => sum + takers[taker]!.weight, 0);
  const divide = (part: readonly Square[], group: readonly number[]): void => {
    if (group.length === 1) return void (rectangles[group[0]!] = part);
    const axis = extentOf(part, 0) >= extentOf(part, 1) ? 0 : 1;
    const inRow = group.toSorted((a, b) => takers[a]!.at[axis] - takers[b]!.at[axis]);
    const first = inRow.slice(0, group.length >> 1);
    const cut = cutOf(part, axis, weightOf(first) / weightOf(group));
    const [before, after] = [part.filter(({ at }) => at[axis] < cut), part.filter(({ at }) => at[axis] >= cut)];
    divide(before, first);
    divide(after, inRow.slice(first.length));
  };
  divide(squares, [...takers.keys()]);
  return rectangles;
}

/**
 * The first cell of each of `count` rectangles with equally many of these cells, which are in the order of
 * `curveOfSquares`. With more rectangles than squares, a cell comes several times.
 */
export function firstCellsOfRectangles(
  { width }: Size,
  side: number,
  cells: Iterable<number>,
  count: number,
): number[] {
  const squares: { at: [number, number]; weight: number; first: number; rank: number }[] = [];
  for (const cell of cells) {
    const [x, y] = [Math.floor((cell % width) / side), Math.floor(cell / width / side)];
    const last = squares.at(-1);
    if (last?.at[0] === x && last.at[1] === y) last.weight++;
    else squares.push({ at: [x, y], weight: 1, first: cell, rank: squares.length });
  }
  if (squares.length === 0) return [];
  return rectanglesOf(squares, new Array<Weighted>(count).fill({ at: [0, 0], weight: 1 }))
    .map(([square]) => square ?? squares[0]!)
    .sort((a, b) => a.rank - b.rank)
    .map(({ first }) => first);
}

function extentOf(squares: readonly Weighted[], axis: 0 | 1): number {
  let [low, high] = [Infinity, -Infinity];
  for (const { at, weight } of squares)
    if (weight > 0) [low, high] = [Math.min(low, at[axis]), Math.max(high, at[axis])];
  return high - low;
}

/** The column or row that has most nearly this share of the weight before it. */
function cutOf(squares: readonly Weighted[], axis: 0 | 1, share: number): number {
  const lines: number[] = [];
  for (const { at, weight } of squares) lines[at[axis]] = (lines[at[axis]] ?? 0) + weight;
  let wanted = share * lines.reduce((sum, weight) => sum + weight, 0);
  let cut = 0;
  for (; cut < lines.length && wanted > (lines[cut] ?? 0) / 2; cut++) wanted -= lines[cut] ?? 0;
  return cut;
}
