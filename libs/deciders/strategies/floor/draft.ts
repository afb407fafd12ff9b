import { distanceBetween, turnBetween } from "../../../core/body/index.ts";
import { defined } from "../../../core/invariant/index.ts";
import { eachSweptRun, type Floor, type MissionState, type Robot } from "../../../mission/state/index.ts";

/**
 * A cell is swept if that takes less than this many times as long as it would on a straight line. Higher values buy
 * little more floor with much more time.
 */
const WORTH = 15;
/** No stroke is reached with less turning than this. */
const LEAST_RADIANS = 1;
const SPOT_SECONDS = 1e6;

/** A line that a plan should drive, in either direction. */
export interface Stroke {
  /** Its corners. The body fits along the legs between them. One corner alone is a place to visit. */
  readonly corners: readonly number[];
  readonly reason: "edge" | "lane" | "curve" | "scrap";
  /** How many cells it sweeps that no earlier stroke of its plan does, and one of those. */
  readonly gain: number;
  readonly witness: number;
}

/** Arrays as large as the area, for all the planners of one decider. */
export class DraftBuffers {
  hits = new Uint8Array(0);
  marks = new Uint8Array(0);

  fit(cells: number): this {
    if (this.hits.length !== cells) [this.hits, this.marks] = [new Uint8Array(cells), new Uint8Array(cells)];
    return this;
  }
}

/** What the legs of a plan would sweep of one robot's work, and what they would cost it, during one decision. */
export class Draft {
  readonly state: MissionState;
  readonly floor: Floor;
  readonly robot: Robot;
  readonly secondsPerCell: number;
  readonly secondsPerRadian: number;
  /** The seconds that it is worth spending to sweep one more cell. */
  readonly worth: number;
  /** So many cells together are more than a scrap: they are a spot. */
  readonly spotCells: number;
  /** By cell: how many of the plan's legs sweep it. */
  readonly #hits: Uint8Array;
  readonly #sector: number;
  /** One of the cells that `gainOf` counted last. */
  #lastFound = -1;

  constructor(state: MissionState, robot: Robot, { hits }: DraftBuffers) {
    const { topSpeed, turnRate } = defined(state.created.floor, "a floor planner plans floor missions");
    this.state = state;
    this.floor = state.floor!;
    this.robot = robot;
    this.secondsPerCell = state.area.cellMetres / (robot.topSpeed ?? topSpeed);
    this.secondsPerRadian = 1 / (robot.turnRate ?? turnRate);
    const { toolReach, radius } = this.floor;
    // A wide tool sweeps open floor sooner, but gets no sooner into a corner.
    const scale = Math.min(toolReach, Math.sqrt(toolReach * radius));
    this.worth = (WORTH * this.secondsPerCell) / (2 * scale);
    this.spotCells = Math.max(2, Math.PI * scale * scale);
    this.#hits = hits.fill(0);
    this.#sector = robot.sector.id;
  }

  readonly isWork = (cell: number): boolean =>
    this.state.covered[cell] === 0 && this.state.owner[cell] === this.#sector;

  /** Whether the cell is the robot's work, and no leg of the plan sweeps it. */
  readonly isLeft = (cell: number): boolean => this.#hits[cell] === 0 && this.isWork(cell);

  cellsOf(metres: number): number {
    return metres / this.state.area.cellMetres;
  }

  driveSeconds(from: number, to: number): number {
    return distanceBetween(this.floor.area, from, to) * this.secondsPerCell;
  }

  /** -1 stands for no cell. */
  turnSeconds(before: number, at: number, after: number): number {
    return before < 0 || after < 0 ? 0 : turnBetween(this.floor.area, before, at, after) * this.secondsPerRadian;
  }

  /** How many of the cells that are left a line sweeps. */
  gainOf(corners: readonly number[]): number {
    const hits = this.#hits;
    const { covered, owner } = this.state;
    const { closed } = this.floor;
    const found: number[] = [];
    const findRun = (first: number, last: number): void => {
      for (let cell = first; cell <= last; cell++)
        if ((hits[cell]! | covered[cell]! | closed[cell]!) === 0 && owner[cell] === this.#sector)
          hits[(found[found.length] = cell)] = 1;
    };
    for (let index = corners.length > 1 ? 1 : 0; index < corners.length; index++)
      eachSweptRun(this.floor, corners[Math.max(index - 1, 0)]!, corners[index]!, findRun, this.isLeft);
    for (const cell of found) hits[cell] = 0;
    this.#lastFound = found[found.length >> 1] ?? -1;
    return found.length;
  }

  /** Puts a line in the plan, or with -1 takes it out. Returns how many cells the plan sweeps only with that line. */
  count(corners: readonly number[], change: 1 | -1): number {
    const hits = this.#hits;
    const edge = change === 1 ? 1 : 0;
    const { covered, owner } = this.state;
    const { closed } = this.floor;
    let cells = 0;
    const countRun = (first: number, last: number): void => {
      for (let cell = first; cell <= last; cell++)
        if ((covered[cell]! | closed[cell]!) === 0 && owner[cell] === this.#sector && (hits[cell]! += change) === edge)
          cells++;
    };
    for (let index = corners.length > 1 ? 1 : 0; index < corners.length; index++)
      eachSweptRun(this.floor, corners[Math.max(index - 1, 0)]!, corners[index]!, countRun, this.isWork);
    return cells;
  }

  /** Puts the line in the plan as a stroke, unless it sweeps too little to pay even for driving it. */
  tryStroke(corners: readonly number[], reason: Stroke["reason"]): Stroke | undefined {
    const seconds = corners.reduce((sum, to, index) => sum + this.driveSeconds(corners[index - 1] ?? to, to), 0);
    const gain = this.gainOf(corners);
    if (!this.pays(gain, seconds)) return undefined;
    this.count(corners, 1);
    return { corners, reason, gain, witness: this.#lastFound };
  }

  /** Whether so many cells are worth turning to, and driving for so long. */
  pays(cells: number, seconds = 0): boolean {
    return this.valueOf(cells) > seconds + LEAST_RADIANS * this.secondsPerRadian;
  }

  /** The seconds that it is worth spending to sweep so many cells. A spot is worth any trip. */
  valueOf(cells: number): number {
    return cells >= this.spotCells ? SPOT_SECONDS : cells * this.worth;
  }
}
