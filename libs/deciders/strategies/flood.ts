import type { ReadOnly } from "../../core/read-only/index.ts";
import type { RouteMap } from "../../core/routing/index.ts";

/** Keeps marks below 2^30, so that V8 stores them unboxed. */
const HIGHEST_BASE = 2 ** 29;

/**
 * Spreads over passable cells ring by ring, a diagonal step counting as one. It is several times quicker than a search
 * for routes. Its arrays are kept from one flood to the next, so a short flood costs little.
 */
export class Flood {
  /** The cells reached so far, nearest first. */
  cells = new Int32Array(0);
  count = 0;
  /** By cell: `base` plus the steps to it. What earlier floods left lies below `base`. */
  private marks = new Int32Array(0);
  private parents = new Int32Array(0);
  private base = 1;
  private head = 0;
  private barriers: ReadOnly<Uint8Array> = new Uint8Array(0);
  private width = 0;
  private solid = 0;

  /** `cuttable` has the barrier bits that a diagonal step may pass beside. `steps` is the count at `from`. */
  start({ area, barriers }: RouteMap, from: number, cuttable = 0, steps = 0): this {
    if (this.count > 0) this.base += this.radius + 1;
    if (this.marks.length < barriers.length || this.base > HIGHEST_BASE) {
      this.cells = new Int32Array(barriers.length);
      this.marks = new Int32Array(barriers.length);
      this.parents = new Int32Array(barriers.length);
      this.base = 1;
    }
    this.barriers = barriers;
    this.width = area.width;
    this.solid = ~cuttable;
    this.head = 0;
    this.count = 1;
    this.cells[0] = from;
    this.marks[from] = this.base + steps;
    this.parents[from] = -1;
    return this;
  }

  /** The nearest cell not yet given, or -1 when none is left. */
  next(): number {
    return this.spread(1) === 0 ? -1 : this.cells[this.head - 1]!;
  }

  /** Goes on from `most` more cells, or until it has reached `goal` or can get no further. Returns from how many. */
  spread(most: number, goal = -1): number {
    const { barriers, width, solid, cells, marks, parents, base } = this;
    const first = this.head;
    let { head, count } = this;
    // Much of a large simulation is spent here, so the loop calls no function.
    while (head < count && head - first < most && (goal < 0 || marks[goal]! < base)) {
      const cell = cells[head++]!;
      const x = cell % width;
      const up = cell + width;
      const down = cell - width;
      const east = x + 1 < width ? barriers[cell + 1]! : -1;
      const west = x > 0 ? barriers[cell - 1]! : -1;
      const north = up < barriers.length ? barriers[up]! : -1;
      const south = down >= 0 ? barriers[down]! : -1;
      let added = count;
      if (east === 0 && marks[cell + 1]! < base) cells[count++] = cell + 1;
      if (north === 0 && marks[up]! < base) cells[count++] = up;
      if (west === 0 && marks[cell - 1]! < base) cells[count++] = cell - 1;
      if (south === 0 && marks[down]! < base) cells[count++] = down;
      if (((north | east) & solid) === 0 && marks[up + 1]! < base && barriers[up + 1] === 0) cells[count++] = up + 1;
      if (((north | west) & solid) === 0 && marks[up - 1]! < base && barriers[up - 1] === 0) cells[count++] = up - 1;
      if (((south | west) & solid) === 0 && marks[down - 1]! < base && barriers[down - 1] === 0)
        cells[count++] = down - 1;
      if (((south | east) & solid) === 0 && marks[down + 1]! < base && barriers[down + 1] === 0)
        cells[count++] = down + 1;
      for (const mark = marks[cell]! + 1; added < count; added++) {
        const next = cells[added]!;
        marks[next] = mark;
        parents[next] = cell;
      }
    }
    this.head = head;
    this.count = count;
    return head - first;
  }

  /** Whether it has reached all that it can. */
  get isFinished(): boolean {
    return this.head === this.count;
  }

  /** The steps to the farthest cell reached so far. */
  get radius(): number {
    return this.stepsTo(this.cells[this.count - 1]!);
  }

  /** -1 for a cell that has not been reached yet. */
  stepsTo(cell: number): number {
    return Math.max(-1, this.marks[cell]! - this.base);
  }

  /** The cell from which this one was reached, or -1 for the first. */
  cameFrom(cell: number): number {
    return this.parents[cell]!;
  }
}
