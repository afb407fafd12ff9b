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

  /** Between two arrivals it moves evenly. Past the last one, it goes on along its grant at the pace of its last move. */
  placeAt(state: MissionState, robot: Robot, atMs: number): CellPose {
    const { width } = state.area;
    const next = this.reachedBy(state.seq);
    let [to, share] = [robot.granted[0] ?? robot.cell, 0];
    if (next < this.cells.length) {
      const leftMs = this.#departuresMs[next]!;
      if (atMs > leftMs) [to, share] = [this.cells[next]!, Math.min(1, (atMs - leftMs) / this.#tookMs(next))];
    } else if (this.#movingSinceMs !== undefined && next > 1)
      share = Math.min(FURTHEST_GUESS, Math.max(0, atMs - this.#movingSinceMs) / this.#tookMs(next - 1));
    const [x, y] = [robot.cell % width, Math.floor(robot.cell / width)];
    const [dx, dy] = [(to % width) - x, Math.floor(to / width) - y];
    const behind = robot.previous < 0 ? robot.cell : robot.previous;
    const heading =
      to === robot.cell ? Math.atan2(y - Math.floor(behind / width), x - (behind % width)) : Math.atan2(dy, dx);
    return { x: x + dx * share, y: y + dy * share, heading };
  }

  #tookMs(arrival: number): number {
    return Math.max(1, this.#arrivalsMs[arrival]! - this.#departuresMs[arrival]!);
  }
}
