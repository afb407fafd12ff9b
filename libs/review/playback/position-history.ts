import { distanceBetween, turnBetween } from "../../core/body/index.ts";
import type { MissionState, Robot } from "../../mission/state/index.ts";
import { activityOf } from "../../mission/status/index.ts";
import { countUpTo } from "./search.ts";

/** In cells, where the centre of cell (x,y) is (x,y). The heading is in radians, anticlockwise from east. */
export interface CellPose {
  x: number;
  y: number;
  heading: number;
}

/** A guess never puts a robot on a cell that the log has not. */
const FURTHEST_GUESS = 0.85;

/** On a floor, the pace of a guess is that of so many legs. */
const PACE_LEGS = 8;

/** The seconds that a body takes at its own speeds to turn on `from`, and then to drive on. */
function secondsOf({ area }: MissionState, robot: Robot, before: number, from: number, to: number): [number, number] {
  const metres = distanceBetween(area, from, to) * area.cellMetres;
  return [turnBetween(area, before, from, to) / robot.turnRate!, metres / robot.topSpeed!];
}

/** Where one robot was, and when. */
export class PositionHistory {
  /** By arrival. */
  readonly cells: number[] = [];
  readonly #seqs: number[] = [];
  readonly #departuresMs: number[] = [];
  readonly #arrivalsMs: number[] = [];
  #movingSinceMs: number | undefined;

  /** Call it after each event that may have moved the robot, or have let it go or held it. */
  note(state: MissionState, robot: Robot): void {
    if (robot.cell !== this.cells.at(-1)) {
      this.cells.push(robot.cell);
      this.#seqs.push(state.seq);
      this.#departuresMs.push(this.#movingSinceMs ?? state.atMs);
      this.#arrivalsMs.push(state.atMs);
      this.#movingSinceMs = undefined;
    }
    const isMoving = activityOf(state, robot) === "moving";
    this.#movingSinceMs = isMoving ? (this.#movingSinceMs ?? state.atMs) : undefined;
  }

  /** How many of `cells` it had reached by that event. */
  reachedBy(seq: number): number {
    return countUpTo(seq, this.#seqs.length, (index) => this.#seqs[index]!);
  }

  /**
   * Between two arrivals it moves evenly, and on a floor it first turns on the spot. Past the last arrival, it goes on
   * along its grant at its recent pace.
   */
  placeAt(state: MissionState, robot: Robot, atMs: number): CellPose {
    const { width } = state.area;
    const next = this.reachedBy(state.seq);
    let [to, share] = [robot.granted[0] ?? robot.cell, 0];
    if (next < this.cells.length) {
      const leftMs = this.#departuresMs[next]!;
      if (atMs > leftMs) [to, share] = [this.cells[next]!, Math.min(1, (atMs - leftMs) / this.#tookMs(next))];
    } else if (this.#movingSinceMs !== undefined && next > 1)
      share = Math.min(FURTHEST_GUESS, Math.max(0, atMs - this.#movingSinceMs) / this.#expectedMs(state, robot, to));
    const [x, y] = [robot.cell % width, Math.floor(robot.cell / width)];
    const [dx, dy] = [(to % width) - x, Math.floor(to / width) - y];
    const behind = robot.previous < 0 ? robot.cell : robot.previous;
    const came = Math.atan2(y - Math.floor(behind / width), x - (behind % width));
    if (to === robot.cell) return { x, y, heading: came };
    const heading = Math.atan2(dy, dx);
    if (state.floor !== undefined) {
      const [turning, driving] = secondsOf(state, robot, behind, robot.cell, to);
      const seconds = share * (turning + driving);
      const turn = Math.atan2(Math.sin(heading - came), Math.cos(heading - came));
      if (seconds < turning) return { x, y, heading: came + (turn * seconds) / turning };
      share = (seconds - turning) / driving;
    }
    return { x: x + dx * share, y: y + dy * share, heading };
  }

  /** For the move after the last arrival. Legs differ in length, and a simulation may run faster than real time. */
  #expectedMs(state: MissionState, robot: Robot, to: number): number {
    const { cells } = this;
    const last = cells.length - 1;
    if (state.floor === undefined) return this.#tookMs(last);
    const secondsFrom = (at: number, end: number): number => {
      const [turning, driving] = secondsOf(state, robot, cells[at - 1] ?? cells[at]!, cells[at]!, end);
      return turning + driving;
    };
    let [tookMs, seconds] = [0, 0];
    for (let arrival = Math.max(1, last - PACE_LEGS + 1); arrival <= last; arrival++) {
      tookMs += this.#tookMs(arrival);
      seconds += secondsFrom(arrival - 1, cells[arrival]!);
    }
    return Math.max(1, (tookMs / seconds) * secondsFrom(last, to));
  }

  #tookMs(arrival: number): number {
    return Math.max(1, this.#arrivalsMs[arrival]! - this.#departuresMs[arrival]!);
  }
}
