import type { ReadOnly } from "../read-only/index.ts";
import type { RouteMap, RouteOptions } from "./route-map.ts";
import { STEP_X, STEP_Y } from "./steps.ts";

const LAST_STAMP = 2 ** 30;

/** Spreads from a search's goals, to find out whether they are walled in. It misses no cell that a route could use. */
export class BackwardSearch {
  private marks = new Int32Array(0);
  private cells = new Int32Array(0);
  private stamp = 0;
  private head = 0;
  private count = 0;
  private barriers: ReadOnly<Uint8Array> = new Uint8Array(0);
  private width = 0;
  private cutsCorners = false;
  private forbids: RouteOptions["forbids"];

  reset({ area, barriers }: RouteMap, { cutsCorners, forbids }: RouteOptions): void {
    if (this.marks.length < barriers.length || this.stamp === LAST_STAMP) {
      this.marks = new Int32Array(barriers.length);
      this.cells = new Int32Array(barriers.length);
      this.stamp = 0;
    }
    this.stamp++;
    this.head = this.count = 0;
    this.barriers = barriers;
    this.width = area.width;
    this.forbids = forbids;
    this.cutsCorners = cutsCorners ?? false;
  }

  add(cell: number): void {
    if (this.marks[cell] === this.stamp) return;
    this.marks[cell] = this.stamp;
    this.cells[this.count++] = cell;
  }

  /** Another cell that is joined to a goal, or -1 when none is left. */
  next(): number {
    if (this.head === this.count) return -1;
    const { barriers, width, cutsCorners, forbids } = this;
    // A diagonal step between two cells that may be entered leads nowhere that straight steps do not.
    const ways = cutsCorners || forbids ? 8 : 4;
    const cell = this.cells[this.head++]!;
    const x = cell % width;
    for (let step = 0; step < ways; step++) {
      const dx = STEP_X[step]!;
      const to = cell + STEP_Y[step]! * width + dx;
      if (x + dx < 0 || x + dx >= width || to < 0 || to >= barriers.length) continue;
      if (step >= 4 && !cutsCorners && (barriers[cell + dx]! | barriers[to - dx]!) !== 0) continue;
      if (barriers[to] === 0 && !forbids?.(to)) this.add(to);
    }
    return cell;
  }
}
