import { areNeighbours, type Cell, directionOf } from "../../core/grid/index.ts";
import type { Entry } from "../../mission/events/index.ts";
import { type MissionState, robotNamed } from "../../mission/state/index.ts";
import { FloorTracks } from "./floor-tracks.ts";

/** Where the robots went. On a grid it keeps who was first on each cell and each step, so it does not grow with the log. */
export class Tracks {
  /** By cell: 1 more than the index of the robot that covered it, or 0. */
  coverers = new Uint16Array(0);
  /** The same for the steps from each cell to the east, north-east, north and north-west, driven either way. */
  firstOnStep = new Uint16Array(0);
  readonly #cells: number[] = [];
  #floor: FloorTracks | undefined;

  /** On a floor, in place of the steps. */
  get floorLines(): ReadonlyMap<string, readonly (readonly Cell[])[]> {
    return this.#floor?.lines ?? new Map();
  }

  /** Call it with each entry, and the state that has folded it. */
  add(state: MissionState, entry: Entry): void {
    const { event } = entry;
    if (event.type === "MissionCreated") {
      this.coverers = new Uint16Array(state.covered.length);
      if (state.floor === undefined) this.firstOnStep = new Uint16Array(4 * state.covered.length);
      else this.#floor = new FloorTracks(this.coverers);
    }
    if (state.floor !== undefined) return this.#floor?.add(state, state.floor, entry);
    if (event.type !== "RobotArrived" && event.type !== "RobotScanned" && event.type !== "RobotLocated") return;
    const { index, cell } = robotNamed(state, event.robot);
    const from = this.#cells[index] ?? cell;
    this.#cells[index] = cell;
    if (state.covered[cell] === 1) this.coverers[cell] ||= index + 1;
    if (event.type !== "RobotArrived" || !areNeighbours(state.area, from, cell)) return;
    const direction = directionOf(state.area, from, cell);
    this.firstOnStep[direction < 4 ? 4 * from + direction : 4 * cell + direction - 4] ||= index + 1;
  }
}
