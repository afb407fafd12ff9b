import type { Direction } from "./direction.ts";
import type { Draft } from "./draft.ts";

/** Getting on to a lane takes a half turn, and on average a little more. */
const LANE_RADIANS = 1.2 * Math.PI;
/** A lane is cut where it has no work for this long. */
const GAP_METRES = 1.5;

/** Parallel lanes over a group of work, in one direction, shifted sideways to where they take least time. */
export class LaneLayout {
  /** Roughly, and with what the lanes would leave. */
  readonly seconds: number = Infinity;
  readonly #draft: Draft;
  readonly #hasStand: (cell: number) => boolean;
  readonly #direction: Direction;
  /** By cell of the group: how far it lies along the lanes and across them, from `#corner`. */
  readonly #along: Int32Array;
  readonly #rows: Int32Array;
  readonly #corner: readonly [along: number, across: number];
  readonly #length: number;
  readonly #rowCount: number;
  /** The first row of the first lane. */
  readonly #shift: number = 0;

  constructor(draft: Draft, hasStand: (cell: number) => boolean, group: readonly number[], direction: Direction) {
    this.#draft = draft;
    this.#hasStand = hasStand;
    this.#direction = direction;
    const { area, lane } = draft.floor;
    const [cos, sin] = direction;
    const along = (this.#along = new Int32Array(group.length));
    const rows = (this.#rows = new Int32Array(group.length));
    let [first, last, lowest, highest] = [2 ** 30, -(2 ** 30), 2 ** 30, -(2 ** 30)];
    for (let index = 0; index < group.length; index++) {
      const x = group[index]! % area.width;
      const y = (group[index]! - x) / area.width;
      const u = (along[index] = Math.round(x * cos + y * sin));
      const v = (rows[index] = Math.round(y * cos - x * sin));
      if (u < first) first = u;
      if (u > last) last = u;
      if (v < lowest) lowest = v;
      if (v > highest) highest = v;
    }
    this.#corner = [first, lowest];
    this.#length = last - first + 1;
    this.#rowCount = highest - lowest + 1;

    // By row, and by stretch as long as a lane is wide: the cells of that stretch in all the rows before.
    const stretches = Math.ceil(this.#length / lane);
    const below = new Int32Array((this.#rowCount + 1) * stretches);
    for (let index = 0; index < group.length; index++)
      below[((rows[index]! -= lowest) + 1) * stretches + Math.floor((along[index]! -= first) / lane)]!++;
    for (let index = stretches; index < below.length; index++) below[index]! += below[index - stretches]!;
    for (let shift = 0; shift > -lane; shift -= Math.ceil(lane / 8)) {
      const seconds = this.#secondsAt(shift, below, stretches);
      if (seconds < this.seconds) [this.seconds, this.#shift] = [seconds, shift];
    }
  }

  /** Each lane's stretches over work, as lines of stands. */
  lines(): number[][] {
    const { lane, toolReach } = this.#draft.floor;
    const length = this.#length;
    const hasWork = new Uint8Array(Math.ceil((this.#rowCount - this.#shift) / lane) * length);
    this.#rows.forEach(
      (row, index) => (hasWork[Math.floor((row - this.#shift) / lane) * length + this.#along[index]!] = 1),
    );
    const longestGap = this.#draft.cellsOf(GAP_METRES);
    const lines: number[][] = [];
    for (let row = this.#shift, start = 0; row < this.#rowCount; row += lane, start += length)
      for (let u = 0, first = -1, last = -1; u <= length; u++) {
        const isStand = u < length && this.#standAt(u, row) >= 0;
        if (first >= 0 && (!isStand || u - last > longestGap)) {
          // The tool sweeps beyond the end of its line.
          const trim = Math.min(Math.floor(toolReach / 2), (last - first) >> 1);
          lines.push(
            Array.from({ length: last - first - 2 * trim + 1 }, (_, step) => this.#standAt(first + trim + step, row)),
          );
          first = -1;
        }
        if (isStand && hasWork[start + u] === 1) [first, last] = [first < 0 ? u : first, u];
      }
    return lines;
  }

  #secondsAt(shift: number, below: Int32Array, stretches: number): number {
    const { floor, secondsPerCell, secondsPerRadian, worth } = this.#draft;
    const { lane } = floor;
    const drive = lane * secondsPerCell;
    const turn = LANE_RADIANS * secondsPerRadian + drive;
    let seconds = 0;
    for (let row = shift; row < this.#rowCount; row += lane) {
      const [low, high] = [Math.max(row, 0) * stretches, Math.min(row + lane, this.#rowCount) * stretches];
      // The least time so far, with the robot on this lane and off it.
      let [on, off] = [Infinity, 0];
      for (let stretch = 0; stretch < stretches; stretch++) {
        const cells = below[high + stretch]! - below[low + stretch]!;
        const middle = (stretch * lane + Math.min((stretch + 1) * lane, this.#length) - 1) >> 1;
        const best = Math.min(on, off);
        on = this.#standAt(middle, row) < 0 ? Infinity : Math.min(on, off + turn) + drive;
        off = best + Math.min(cells * worth, drive + turn);
      }
      seconds += Math.min(on, off);
    }
    return seconds;
  }

  /** The cell on the middle line of the lane that begins at `row`, or -1 if that is no stand. */
  #standAt(along: number, row: number): number {
    const { area, lane } = this.#draft.floor;
    const [cos, sin] = this.#direction;
    const u = this.#corner[0] + along;
    const v = this.#corner[1] + row + (lane - 1) / 2;
    const x = Math.round(u * cos - v * sin);
    const y = Math.round(u * sin + v * cos);
    const cell = y * area.width + x;
    return x >= 0 && y >= 0 && x < area.width && y < area.height && this.#hasStand(cell) ? cell : -1;
  }
}
