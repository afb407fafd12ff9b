import { type Cell, formatCell, indexOf } from "../../core/grid/index.ts";
import { count } from "../../core/text/index.ts";
import type { Entry } from "../../mission/events/index.ts";
import { Barrier, type MissionState, robotNamed } from "../../mission/state/index.ts";
import type { Causes } from "./causes.ts";
import { CellClaims } from "./cell-claims.ts";
import type { HoleHistory } from "./holes.ts";
import type { Journeys } from "./journeys.ts";
import { type Answer, trailOfGrant } from "./robot.ts";

/** What happened to one cell of a grid. */
export class CellHistory {
  readonly #cell: Cell;
  readonly #claims: CellClaims;
  #visits = 0;
  #isSeen = false;
  #coveredBy: string | undefined;
  #foundBy: string | undefined;

  constructor(cell: Cell) {
    this.#cell = cell;
    this.#claims = new CellClaims(cell);
  }

  add(state: MissionState, entry: Entry, causes: Causes, journeys: Journeys, holes: HoleHistory): void {
    const { event } = entry;
    const index = indexOf(state.area, this.#cell);
    switch (event.type) {
      case "HoleDetected":
      case "HoleCleared":
        if (this.#stepsTo(event.cell) > 0) return;
        this.#foundBy = event.by;
        return void this.#claims.trail.push(...causes.trailOf(entry, 1));
      case "RobotArrived":
      case "RobotLocated":
      case "RobotScanned": {
        const steps = this.#stepsTo(event.cell);
        if (steps === 1 && !this.#isSeen && event.scan !== undefined) this.#claims.trail.push(entry);
        this.#isSeen ||= steps <= 1 && event.scan !== undefined;
        if (steps > 0) return;
        if (event.type === "RobotArrived") this.#visits++;
        if (this.#coveredBy !== undefined || state.covered[index] === 0) return this.#claims.tell(entry);
        this.#coveredBy = event.robot;
        const { arrivedBy } = journeys.of(robotNamed(state, event.robot));
        return void this.#claims.trail.push(entry, ...(arrivedBy ? trailOfGrant(state, holes, arrivedBy) : []));
      }
      default:
        return this.#claims.add(state, entry);
    }
  }

  answer(state: MissionState): Answer {
    return {
      summary: `${formatCell(this.#cell)} ${this.#outcome(state)}.${this.#claims.untold()}`,
      trail: this.#claims.trail,
    };
  }

  #outcome(state: MissionState): string {
    const index = indexOf(state.area, this.#cell);
    const has = (barrier: number): boolean => (state.barriers[index]! & barrier) !== 0;
    const covered = `was covered by ${this.#coveredBy}, and visited ${this.#visits <= 1 ? "once" : count(this.#visits, "time")}`;
    if (this.#coveredBy !== undefined)
      return has(Barrier.hole) ? `${covered}. Later ${this.#foundBy} found it blocked` : covered;
    if (has(Barrier.hole)) return `is a hole, found by ${this.#foundBy}`;
    if (has(Barrier.keepOut)) return `was not covered: it lay in the keep-out zone "${[...this.#claims.zones][0]}"`;
    if (has(Barrier.wreck)) return "was not covered: a robot that was out of service held it";
    if (has(Barrier.obscured)) return "was not covered: no scan from next door could make it out";
    if (has(Barrier.prior))
      return "was not covered: the prior map has it blocked, and no robot came near enough to see";
    const sight = state.sensed[index] === 1 ? "was seen to be free" : "was not seen";
    if (state.phase === "completed" || state.phase === "returning")
      return `${sight}, and no robot in service could reach it when the work was done`;
    if (state.phase === "failed" || state.phase === "aborted")
      return `${sight}, and the mission ended first (${state.why})`;
    return `${sight}, and not covered yet${this.#claims.ownership(state)}`;
  }

  #stepsTo([x, y]: Cell): number {
    return Math.max(Math.abs(x - this.#cell[0]), Math.abs(y - this.#cell[1]));
  }
}
