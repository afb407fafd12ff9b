// What covering a cell does to the shape of the open cells round it. Costs are in the units of a route's cost, and were
// fitted on generated rooms, mazes, shelves, caves and scattered holes.

/** What an open cell is likely to cost later, by how many open neighbours it has. */
const LATER_COST_BY_NEIGHBOURS: readonly number[] = [95, 65, 33, 14, 0];
/** Cutting the open cells in two. */
const SPLIT_COST = 54;
/** Ending up with no open cell ahead. */
export const DEAD_END_COST = 110;
/** For each open neighbour of the best cell to go on to at the end. */
const NEIGHBOUR_COST = 12;

const SIDES = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
] as const;

/**
 * A pattern has a bit for each cell within two straight steps, set if it is open. These are the bits of its middle
 * column.
 */
const MIDDLE_BITS: readonly number[] = [0, 2, 6, 10, 12];
export const PATTERNS = 1 << 13;

/** `rows` have a bit for each open cell. */
export const patternAt = (rows: Int32Array, x: number, y: number): number =>
  ((rows[y - 2]! >> x) & 1) |
  (((rows[y - 1]! >> (x - 1)) & 7) << 1) |
  (((rows[y]! >> (x - 2)) & 31) << 4) |
  (((rows[y + 1]! >> (x - 1)) & 7) << 9) |
  (((rows[y + 2]! >> x) & 1) << 12);

const openAt = (pattern: number, x: number, y: number): number => (pattern >> (MIDDLE_BITS[y + 2]! + x)) & 1;

const openNeighbours = (pattern: number, x: number, y: number): number =>
  openAt(pattern, x + 1, y) + openAt(pattern, x - 1, y) + openAt(pattern, x, y + 1) + openAt(pattern, x, y - 1);

/** How much worse the shape becomes without the pattern's middle cell. */
export function costOfCovering(pattern: number): number {
  let cost = -LATER_COST_BY_NEIGHBOURS[openNeighbours(pattern, 0, 0)]! - SPLIT_COST;
  for (const [x, y] of SIDES) {
    if (openAt(pattern, x, y) === 0) continue;
    const had = openNeighbours(pattern, x, y);
    cost += LATER_COST_BY_NEIGHBOURS[had - 1]! - LATER_COST_BY_NEIGHBOURS[had]!;
    // Two neighbours that are joined round the corner are one piece.
    if ((openAt(pattern, -y, x) & openAt(pattern, x - y, y + x)) === 0) cost += SPLIT_COST;
  }
  return cost;
}

/** The cost of looking no further than the pattern's middle cell. */
export function costOfEnding(pattern: number): number {
  let cost = DEAD_END_COST;
  for (const [x, y] of SIDES)
    if (openAt(pattern, x, y) === 1) cost = Math.min(cost, NEIGHBOUR_COST * (openNeighbours(pattern, x, y) - 1));
  return cost;
}
