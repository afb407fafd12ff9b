import type { Entry } from "../../mission/events/index.ts";
import {
  eachInPatch,
  type Floor,
  isNews,
  type MissionState,
  otherBodies,
  patchOf,
  type Robot,
} from "../../mission/state/index.ts";
import type { Laser } from "../link/index.ts";
import { newsOfLaser } from "../sensing/index.ts";

/** What one robot's laser has shown, until the log has it. */
export class Sightings {
  readonly #robot: Robot;
  /** By pixel. `step` is the robot's when it first saw this. */
  readonly #news = new Map<number, { readonly blocked: boolean; step: number }>();
  /** The pixels that are in the log, up to event `#toldSeq`, and wait for the registry. */
  readonly #told = new Set<number>();
  #toldSeq = 0;

  constructor(robot: Robot) {
    this.#robot = robot;
  }

  take(state: MissionState, floor: Floor, laser: Laser, step: number): void {
    const mayBeRobot = otherBodies(state, floor, this.#robot.name);
    for (const [cell, blocked] of newsOfLaser(state, floor, laser)) {
      const known = this.#news.get(cell);
      if (this.#told.has(cell) || (known !== undefined && (known.blocked || !blocked))) continue;
      if (blocked && mayBeRobot(cell)) continue;
      this.#news.set(cell, { blocked, step });
    }
  }

  /** The patch of what it saw up to this step. */
  patch(state: MissionState, upToStep: number): string {
    const cells: number[] = [];
    for (const [cell, { blocked, step }] of this.#news)
      if (!isNews(state, cell, blocked)) this.#news.delete(cell);
      else if (step <= upToStep) cells.push(cell);
    return patchOf(cells, (cell) => this.#news.get(cell)!.blocked);
  }

  /** Call this with each of the robot's events, once it is folded. */
  note({ event, seq, cause }: Entry): void {
    if (event.type === "ScanMerged") return cause >= this.#toldSeq ? this.#told.clear() : undefined;
    // Step numbers will be used again.
    if (event.type === "RobotHalted" || event.type === "RobotLocated")
      for (const sighting of this.#news.values()) sighting.step = 0;
    if (!("scan" in event) || event.scan === undefined || this.#news.size === 0) return;
    this.#toldSeq = seq;
    eachInPatch(event.scan, 0, Infinity, (cell) => {
      if (this.#news.delete(cell)) this.#told.add(cell);
    });
  }
}
