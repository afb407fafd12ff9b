import type { MissionState } from "../../../mission/state/index.ts";
import type { Flood } from "../flood.ts";

/** An unknown cell may be a hole. */
const UNKNOWN_WEIGHT = 0.7;
/** A step of travel counts for less than a cell of work, since a cell takes more than one move on average. */
export const STEP_WEIGHT = 0.8;

const UNTOUCHED = 0;
const WAITING = 1;
const JOINED = 2;

export interface Workload {
  /** The moves to cover the cells, and those to get to each separate piece of them. */
  readonly work: number;
  readonly travel: number;
}

/** Estimates how many moves work will take. */
export class Workloads {
  readonly #state: MissionState;
  /** By cell. All are UNTOUCHED between calls. */
  readonly #marks: Uint8Array;
  #piece = new Int32Array(0);

  constructor(state: MissionState) {
    this.#state = state;
    this.#marks = new Uint8Array(state.barriers.length);
  }

  /** The moves that an open cell is likely to take. */
  weightOf(cell: number): number {
    const { sensed, priorFree } = this.#state;
    return sensed[cell] === 1 || priorFree?.[cell] === 1 ? 1 : UNKNOWN_WEIGHT;
  }

  /** A robot's workload for some cells, from a flood that began at the robot. */
  of(flood: Flood, cells: Int32Array): Workload {
    if (this.#piece.length < cells.length) this.#piece = new Int32Array(2 * cells.length);
    const marks = this.#marks;
    let work = 0;
    for (let index = 0; index < cells.length; index++) {
      marks[cells[index]!] = WAITING;
      work += this.weightOf(cells[index]!);
    }

    const nearestOfPieces: number[] = [];
    let isAnyBeyond = false;
    for (let index = 0; index < cells.length; index++) {
      if (marks[cells[index]!] !== WAITING) continue;
      const nearest = joinPiece(marks, this.#piece, this.#state.area.width, flood, cells[index]!);
      if (nearest >= 0) nearestOfPieces.push(nearest);
      else isAnyBeyond = true;
    }

    // The way to a piece counts as far back as other work, or the way to another piece.
    const way: number[] = [];
    for (const nearest of nearestOfPieces)
      for (let cell = flood.cameFrom(nearest); cell >= 0 && marks[cell] === UNTOUCHED; cell = flood.cameFrom(cell)) {
        marks[cell] = JOINED;
        way.push(cell);
      }
    for (let index = 0; index < cells.length; index++) marks[cells[index]!] = UNTOUCHED;
    for (const cell of way) marks[cell] = UNTOUCHED;
    const approach = cells.length === 0 ? 0 : isAnyBeyond ? flood.radius : flood.stepsTo(flood.cells[0]!);
    return { work, travel: STEP_WEIGHT * (approach + Math.max(0, way.length - 1)) };
  }
}

/** Marks the waiting cells that are joined to the seed. Returns the one that the flood got to first, or -1 for none. */
function joinPiece(marks: Uint8Array, piece: Int32Array, width: number, flood: Flood, seed: number): number {
  let nearest = -1;
  let least = 0;
  piece[0] = seed;
  marks[seed] = JOINED;
  for (let head = 0, count = 1; head < count; head++) {
    const cell = piece[head]!;
    const steps = flood.stepsTo(cell);
    if (steps >= 0 && (nearest < 0 || steps < least)) {
      nearest = cell;
      least = steps;
    }
    const x = cell % width;
    if (x > 0 && marks[cell - 1] === WAITING) marks[(piece[count++] = cell - 1)] = JOINED;
    if (x < width - 1 && marks[cell + 1] === WAITING) marks[(piece[count++] = cell + 1)] = JOINED;
    if (cell >= width && marks[cell - width] === WAITING) marks[(piece[count++] = cell - width)] = JOINED;
    if (cell + width < marks.length && marks[cell + width] === WAITING) marks[(piece[count++] = cell + width)] = JOINED;
  }
  return nearest;
}
