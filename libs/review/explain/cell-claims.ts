import { type Cell, indexOf, liesBetween } from "../../core/grid/index.ts";
import { count } from "../../core/text/index.ts";
import type { Entry } from "../../mission/events/index.ts";
import { heldCells, type MissionState, robotNamed } from "../../mission/state/index.ts";

/** Of the later visits, zones and hand-overs, the first so many are told. */
const MOST_TOLD = 12;

/** The side of a cell's history that is the same on a grid and on a floor: its zones, its owners and who held it. */
export class CellClaims {
  readonly trail: Entry[] = [];
  readonly zones = new Set<string>();
  readonly #cell: Cell;
  #told = 0;
  #owner = -1;

  constructor(cell: Cell) {
    this.#cell = cell;
  }

  add(state: MissionState, entry: Entry): void {
    const { event } = entry;
    const index = indexOf(state.area, this.#cell);
    switch (event.type) {
      case "KeepOutAdded":
        if (!liesBetween(this.#cell, event.from, event.to)) return;
        this.zones.add(event.zone);
        return this.tell(entry);
      case "KeepOutLifted":
        return this.zones.delete(event.zone) ? this.tell(entry) : undefined;
      case "SectorsAssigned":
      case "WorkHandedOver":
        if (event.type === "WorkHandedOver" && state.owner[index] !== this.#owner) this.tell(entry);
        this.#owner = state.owner[index]!;
        return;
      case "RobotLost":
      case "RobotWithdrawn":
      case "RobotFlagged":
      case "RobotStopped":
        return heldCells(state, robotNamed(state, event.robot)).includes(index) ? this.tell(entry) : undefined;
      default:
        return;
    }
  }

  tell(entry: Entry): void {
    if (this.#told++ < MOST_TOLD) this.trail.push(entry);
  }

  /** A sentence to add, or nothing. */
  untold(): string {
    return this.#told > MOST_TOLD ? ` ${count(this.#told - MOST_TOLD, "later event")} on it are left out.` : "";
  }

  /** The same, without its full stop. */
  ownership(state: MissionState): string {
    if (this.#owner < 0) return "";
    return `. It lay in the sector of ${state.sectors[state.owner[indexOf(state.area, this.#cell)]!]!.robot.name}`;
  }
}
