import type { MissionState } from "../../../mission/state/index.ts";
import { Flood } from "../flood.ts";

/** Cells are seldom walled in, so the main flood gets more cells in each turn than the probe that tests for it. */
const FLOOD_TURN_CELLS = 128;
const PROBE_TURN_CELLS = 32;

/** Remembers the regions that have turned out to be closed, so that no search runs into the same walls twice. */
export class Reachability {
  /** How many cells all floods have gone over. */
  effort = 0;
  readonly #state: MissionState;
  readonly #cuttable: number;
  readonly #labels: Float64Array;
  readonly #probe = new Flood();
  #lastLabel = 0;
  /** Labels up to this one were given before a barrier was removed, and mean nothing. */
  #lastStaleLabel = 0;
  #reopenedSeq = 0;

  constructor(state: MissionState, cuttable: number) {
    this.#state = state;
    this.#cuttable = cuttable;
    this.#labels = new Float64Array(state.barriers.length);
  }

  /** Call this whenever the state may have changed. */
  refresh(): void {
    if (this.#reopenedSeq === this.#state.reopenedSeq) return;
    this.#reopenedSeq = this.#state.reopenedSeq;
    this.#lastStaleLabel = this.#lastLabel;
  }

  /** No route joins cells of different regions. Region 0 is all that is not known to be closed. */
  regionOf(cell: number): number {
    return this.#labels[cell]! > this.#lastStaleLabel ? this.#labels[cell]! : 0;
  }

  start(flood: Flood, from: number, steps = 0): Flood {
    return flood.start(this.#state, from, this.#cuttable, steps);
  }

  /** The flood's next cell, or -1. */
  next(flood: Flood): number {
    const cell = flood.next();
    this.effort++;
    if (cell < 0) this.#close(flood);
    return cell;
  }

  /** Takes the flood `most` cells on, or as far as `goal`. False when it has run out. */
  advance(flood: Flood, most: number, goal = -1): boolean {
    this.effort += flood.spread(most, goal);
    if (flood.isFinished) this.#close(flood);
    return !flood.isFinished;
  }

  /** Those of the cells that are not known to be cut off from `from`. */
  inRegionOf(from: number, cells: Int32Array): Int32Array {
    const region = this.regionOf(from);
    let index = 0;
    while (index < cells.length && this.regionOf(cells[index]!) === region) index++;
    return index === cells.length ? cells : cells.filter((cell) => this.regionOf(cell) === region);
  }

  /**
   * Spreads the flood until it has `limit` cells, or all of `cells` that it can reach. A second flood from each missing
   * cell finds a closed pocket at the cost of the pocket's size.
   */
  spread(flood: Flood, cells: Int32Array, limit = this.#labels.length + 1): void {
    const probe = this.#probe;
    const origin = flood.cells[0]!;
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index]!;
      if (flood.stepsTo(cell) >= 0 || this.regionOf(cell) !== this.regionOf(origin)) continue;
      for (let turn = 0, isJoined = false; flood.stepsTo(cell) < 0; turn++) {
        if (flood.count >= limit || !this.advance(flood, FLOOD_TURN_CELLS, cell)) return;
        if (isJoined || flood.stepsTo(cell) >= 0) continue;
        if (turn === 0) this.start(probe, cell);
        const known = probe.count;
        this.effort += probe.spread(PROBE_TURN_CELLS);
        for (let place = known; place < probe.count; place++) isJoined ||= flood.stepsTo(probe.cells[place]!) >= 0;
        if (isJoined || !probe.isFinished) continue;
        this.#close(probe);
        break;
      }
    }
  }

  /** What a flood went over before it ran out becomes a region. */
  #close(flood: Flood): void {
    this.#lastLabel++;
    for (let index = 0; index < flood.count; index++) this.#labels[flood.cells[index]!] = this.#lastLabel;
  }
}
