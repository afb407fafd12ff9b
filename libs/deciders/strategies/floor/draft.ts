import { distanceBetween, turnBetween } from "../../../core/body/index.ts";
import { defined } from "../../../core/invariant/index.ts";
import { eachSwept, eachSweptRun, type Floor, type MissionState, type Robot } from "../../../mission/state/index.ts";
import { T } from "./tune.ts";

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
  /** How many cells lie under the tool. */
  readonly toolCells: number;
  /** By cell: how many of the plan's legs sweep it. */
  readonly #hits: Uint8Array;
  readonly #sector: number;

  constructor(state: MissionState, robot: Robot, { hits }: DraftBuffers) {
    const { topSpeed, turnRate } = defined(state.created.floor, "a floor planner plans floor missions");
    this.state = state;
    this.floor = state.floor!;
    this.robot = robot;
    this.secondsPerCell = state.area.cellMetres / (robot.topSpeed ?? topSpeed);
    this.secondsPerRadian = 1 / (robot.turnRate ?? turnRate);
    const { toolReach } = this.floor;
    this.worth = (T.worth * this.secondsPerCell) / (2 * toolReach);
    this.toolCells = Math.max(1, Math.PI * toolReach * toolReach);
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

  /** How many cells that are left the leg sweeps. */
  gainOf(from: number, to: number): number {
    return this.count(from, to, 0);
  }

  /** Puts a leg in the plan, or with -1 takes it out. Returns how many cells the plan sweeps only with that leg. */
  count(from: number, to: number, change: 1 | 0 | -1): number {
    const hits = this.#hits;
    const edge = change === 1 ? 1 : 0;
    const { covered, owner } = this.state;
    const { closed } = this.floor;
    const sector = this.#sector;
    let cells = 0;
    const countRun = (first: number, last: number): void => {
      for (let cell = first; cell <= last; cell++)
        if ((covered[cell]! | closed[cell]!) === 0 && owner[cell] === sector && (hits[cell]! += change) === edge) cells++;
    };
    eachSweptRun(this.floor, from, to, countRun, change === 0 ? this.isLeft : this.isWork);
    return cells;
  }

  /** The same for every leg of a line. */
  countLine(corners: readonly number[], change: 1 | -1): number {
    let cells = 0;
    for (let index = corners.length > 1 ? 1 : 0; index < corners.length; index++)
      cells += this.count(corners[Math.max(index - 1, 0)]!, corners[index]!, change);
    return cells;
  }

  /** Puts the line in the plan as a stroke, unless it sweeps too little to pay even for driving it. */
  tryStroke(corners: readonly number[], reason: Stroke["reason"]): Stroke | undefined {
    let witness = -1;
    let seconds = 0;
    corners.forEach((to, index) => {
      const from = corners[index - 1] ?? to;
      seconds += this.driveSeconds(from, to);
      if (witness < 0) eachSwept(this.floor, from, to, (cell) => (witness = cell), this.isLeft);
    });
    if (witness < 0) return undefined;
    const gain = this.countLine(corners, 1);
    if (this.valueOf(gain) > seconds + T.leastTurn * this.secondsPerRadian) return { corners, reason, gain, witness };
    this.countLine(corners, -1);
    return undefined;
  }

  /** The seconds that it is worth spending to sweep so many cells. A patch as large as the tool is worth any trip. */
  valueOf(cells: number): number {
    return cells >= T.must * this.toolCells ? 1e6 : cells * this.worth;
  }
}
