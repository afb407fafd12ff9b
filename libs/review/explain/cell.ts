import { type Cell, formatCell, indexOf } from "../../core/grid/index.ts";
import { count } from "../../core/text/index.ts";
import type { Entry, EventOf } from "../../mission/events/index.ts";
import { Barrier, heldCells, type MissionState, robotNamed } from "../../mission/state/index.ts";
import type { Causes, EventTrail } from "./causes.ts";
import type { HoleHistory } from "./holes.ts";
import type { Journeys } from "./journeys.ts";
import { type Answer, trailOfGrant } from "./robot.ts";

/** Of the later visits, zones and hand-overs, the first so many are told. */
const MOST_TOLD = 12;

/** What happened to one cell. */
export class CellHistory {
  readonly #cell: Cell;
  readonly #trail: Entry[] = [];
  readonly #zones = new Set<string>();
  #told = 0;
  #visits = 0;
  #isSeen = false;
  #owner = -1;
  #coveredBy: string | undefined;
  #foundBy: string | undefined;

  constructor(cell: Cell) {
    this.#cell = cell;
  }

  add(state: MissionState, entry: Entry, causes: Causes, journeys: Journeys, holes: HoleHistory): void {
    const { event } = entry;
    const index = indexOf(state.area, this.#cell);
    switch (event.type) {
      case "HoleDetected":
      case "HoleCleared":
        if (this.#stepsTo(event.cell) > 0) return;
        this.#foundBy = event.by;
        return void this.#trail.push(...causes.trailOf(entry, 1));
      case "RobotArrived":
      case "RobotLocated":
      case "RobotScanned": {
        const steps = this.#stepsTo(event.cell);
        if (steps === 1 && !this.#isSeen && event.scan !== undefined) this.#trail.push(entry);
        this.#isSeen ||= steps <= 1 && event.scan !== undefined;
        if (steps > 0) return;
        if (event.type === "RobotArrived") this.#visits++;
        if (this.#coveredBy !== undefined || state.covered[index] === 0) return this.#tell(entry);
        this.#coveredBy = event.robot;
        const { arrivedBy } = journeys.of(robotNamed(state, event.robot));
        return void this.#trail.push(entry, ...(arrivedBy ? trailOfGrant(state, holes, arrivedBy) : []));
      }
      case "KeepOutAdded":
        if (!this.#liesIn(event)) return;
        this.#zones.add(event.zone);
        return this.#tell(entry);
      case "KeepOutLifted":
        return this.#zones.delete(event.zone) ? this.#tell(entry) : undefined;
      case "SectorsAssigned":
      case "WorkHandedOver":
        if (event.type === "WorkHandedOver" && state.owner[index] !== this.#owner) this.#tell(entry);
        this.#owner = state.owner[index]!;
        return;
      case "RobotLost":
      case "RobotWithdrawn":
      case "RobotFlagged":
      case "RobotStopped":
        return heldCells(state, robotNamed(state, event.robot)).includes(index) ? this.#tell(entry) : undefined;
      default:
        return;
    }
  }

  answer(state: MissionState): Answer {
    const trail: EventTrail = this.#trail;
    const untold = this.#told > MOST_TOLD ? ` ${count(this.#told - MOST_TOLD, "later event")} on it are left out.` : "";
    return { summary: `${formatCell(this.#cell)} ${this.#outcome(state)}.${untold}`, trail };
  }

  #outcome(state: MissionState): string {
    const index = indexOf(state.area, this.#cell);
    const has = (barrier: number): boolean => (state.barriers[index]! & barrier) !== 0;
    const covered = `was covered by ${this.#coveredBy}, and visited ${this.#visits <= 1 ? "once" : count(this.#visits, "time")}`;
    if (this.#coveredBy !== undefined)
      return has(Barrier.hole) ? `${covered}. Later ${this.#foundBy} found it blocked` : covered;
    if (has(Barrier.hole)) return `is a hole, found by ${this.#foundBy}`;
    if (has(Barrier.keepOut)) return `was not covered: it lay in the keep-out zone "${[...this.#zones][0]}"`;
    if (has(Barrier.wreck)) return "was not covered: a robot that was out of service held it";
    if (has(Barrier.obscured)) return "was not covered: no scan from next door could make it out";
    if (has(Barrier.prior))
      return "was not covered: the prior map has it blocked, and no robot came near enough to see";
    const sight = state.sensed[index] === 1 ? "was seen to be free" : "was not seen";
    if (state.phase === "completed" || state.phase === "returning")
      return `${sight}, and no robot in service could reach it when the work was done`;
    if (state.phase === "failed" || state.phase === "aborted")
      return `${sight}, and the mission ended first (${state.why})`;
    const owner = this.#owner < 0 ? "" : `. It lay in the sector of ${state.sectors[state.owner[index]!]!.robot.name}`;
    return `${sight}, and not covered yet${owner}`;
  }

  #tell(entry: Entry): void {
    if (this.#told++ < MOST_TOLD) this.#trail.push(entry);
  }

  #stepsTo([x, y]: Cell): number {
    return Math.max(Math.abs(x - this.#cell[0]), Math.abs(y - this.#cell[1]));
  }

  #liesIn({ from, to }: EventOf<"KeepOutAdded">): boolean {
    return this.#cell.every((value, axis) => (value - from[axis]!) * (value - to[axis]!) <= 0);
  }
}
