import { eachRowWithin } from "../../core/body/index.ts";
import { type Cell, indexOf } from "../../core/grid/index.ts";
import type { Entry } from "../../mission/events/index.ts";
import type { Floor, MissionState } from "../../mission/state/index.ts";
import { tracer } from "../trace/index.ts";

/** Who swept each pixel of a floor, and the lines along which the robots drove. */
export class FloorTracks {
  /** By robot's name: the corners of its lines. A line ends where the log does not show how the robot went on. */
  readonly lines = new Map<string, Cell[][]>();
  readonly #sweepers: Uint16Array;
  readonly #trace = tracer();
  readonly #robots: { cell: number; swept: number }[] = [];

  constructor(sweepers: Uint16Array) {
    this.#sweepers = sweepers;
  }

  add(state: MissionState, floor: Floor, entry: Entry): void {
    for (const record of this.#trace(state, entry)) {
      if (record.type === "start") this.lines.set(record.robot, [[[record.x, record.y]]]);
      if (record.type !== "move") continue;
      const lines = this.lines.get(record.robot)!;
      if (record.inferred) lines.push([[record.x, record.y]]);
      else extend(lines.at(-1)!, [record.x, record.y]);
    }
    const { event } = entry;
    for (const { index, cell, firstVisits } of state.robots) {
      const before = (this.#robots[index] ??= { cell, swept: 0 });
      let left = firstVisits - before.swept;
      const claimRow = (y: number, firstX: number, lastX: number): void => {
        const row = y * state.area.width;
        for (let pixel = row + firstX; pixel <= row + lastX; pixel++) {
          if (state.covered[pixel] !== 1 || this.#sweepers[pixel] !== 0) continue;
          this.#sweepers[pixel] = index + 1;
          left--;
        }
      };
      const from = event.type === "ScanMerged" ? indexOf(state.area, event.cell) : before.cell;
      if (left > 0) eachRowWithin(state.area, from, cell, floor.toolReach, claimRow);
      // The state says what is swept. Looking along the leg first only saves time.
      if (left > 0) claimRow(0, 0, state.covered.length - 1);
      [before.cell, before.swept] = [cell, firstVisits];
    }
  }
}

/** A leg that goes straight on makes the one before longer. */
function extend(line: Cell[], [x, y]: Cell): void {
  const [before, last] = [line.at(-2), line.at(-1)!];
  if (before !== undefined) {
    const [ax, ay, bx, by] = [last[0] - before[0], last[1] - before[1], x - last[0], y - last[1]];
    if (ax * by === ay * bx && ax * bx + ay * by > 0) line.pop();
  }
  line.push([x, y]);
}
