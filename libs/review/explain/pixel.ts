import { gapToLeg } from "../../core/body/index.ts";
import { type Cell, indexOf } from "../../core/grid/index.ts";
import { count } from "../../core/text/index.ts";
import type { Entry } from "../../mission/events/index.ts";
import { Barrier, hasEnded, type MissionState, type Robot, robotNamed } from "../../mission/state/index.ts";
import { FATES, fatesOf, formatMetres, WHY_MISSED } from "../../mission/status/index.ts";
import type { Causes } from "./causes.ts";
import { CellClaims } from "./cell-claims.ts";
import type { HoleHistory } from "./holes.ts";
import type { Journeys } from "./journeys.ts";
import { type Answer, trailOfGrant } from "./robot.ts";

/** What happened to one pixel of a floor. */
export class PixelHistory {
  readonly #cell: Cell;
  readonly #claims: CellClaims;
  readonly #lastCells = new Map<Robot, number>();
  #look: "unseen" | "free" | "blocked" = "unseen";
  /** Each says who did it and when. */
  #seenBy = "";
  #sweptBy: string | undefined;
  #passes = 0;

  constructor(cell: Cell) {
    this.#cell = cell;
    this.#claims = new CellClaims(cell);
  }

  add(state: MissionState, entry: Entry, causes: Causes, journeys: Journeys, holes: HoleHistory): void {
    this.#claims.add(state, entry);
    if (!("robot" in entry.event)) return;
    const { area, floor, barriers, sensed, covered } = state;
    const pixel = indexOf(area, this.#cell);
    const robot = robotNamed(state, entry.event.robot);
    const byWhom = (): string => `by ${robot.name} at ${Math.round(entry.atMs - state.createdAtMs) / 1000} s`;

    const look = (barriers[pixel]! & Barrier.hole) !== 0 ? "blocked" : sensed[pixel] === 1 ? "free" : "unseen";
    if (look !== this.#look) {
      [this.#look, this.#seenBy] = [look, byWhom()];
      this.#claims.trail.push(causes.trailOf(entry, 1).at(-1)!);
    }

    const from = this.#lastCells.get(robot) ?? robot.cell;
    this.#lastCells.set(robot, robot.cell);
    if (covered[pixel] === 0) return;
    if (this.#sweptBy === undefined) {
      this.#sweptBy = byWhom();
      const { arrivedBy } = journeys.of(robot);
      return void this.#claims.trail.push(entry, ...(arrivedBy ? trailOfGrant(state, holes, arrivedBy) : []));
    }
    // The legs on both sides of a waypoint are one pass.
    const isUnderTool = (to: number): boolean => gapToLeg(area, pixel, from, to) <= floor!.toolReach;
    if (entry.event.type !== "RobotArrived" || isUnderTool(from) || !isUnderTool(robot.cell)) return;
    this.#passes++;
    this.#claims.tell(entry);
  }

  answer(state: MissionState): Answer {
    const place = formatMetres(state.area, indexOf(state.area, this.#cell));
    return { summary: `${place} ${this.#outcome(state)}.${this.#claims.untold()}`, trail: this.#claims.trail };
  }

  #outcome(state: MissionState): string {
    const pixel = indexOf(state.area, this.#cell);
    const has = (barrier: number): boolean => (state.barriers[pixel]! & barrier) !== 0;
    if (this.#sweptBy !== undefined) {
      const again =
        this.#passes === 0 ? "" : `, and passed again ${this.#passes === 1 ? "once" : count(this.#passes, "time")}`;
      return `was swept ${this.#sweptBy}${again}${has(Barrier.hole) ? `. Later it was seen blocked ${this.#seenBy}` : ""}`;
    }
    if (has(Barrier.hole)) return `is part of an obstacle, seen ${this.#seenBy}`;
    if (has(Barrier.prior)) return "was not swept: the prior map has it blocked, and no laser showed it";
    if (has(Barrier.obscured)) return "was not swept: a robot was to drive there, and its laser did not show it";
    const sight = this.#look === "free" ? `was seen free ${this.#seenBy}` : "is free in the prior map";
    const fate = FATES[fatesOf(state)[pixel]!];
    if (fate === undefined) return hasEnded(state) ? "was not seen by any robot" : "was not seen yet";
    if (has(Barrier.keepOut))
      return `${sight}, and not swept: it lay in the keep-out zone "${[...this.#claims.zones][0]}"`;
    if (fate === "edge" || fate === "swept")
      return `${sight}, and not swept: it is too near an obstacle for the tool. That is edge, and does not count as missed`;
    if (fate !== "not-reached")
      return `${sight}, and ${hasEnded(state) ? "missed" : "not swept so far"}: it is ${WHY_MISSED[fate]}`;
    if (hasEnded(state)) return `${sight}, and missed: the mission ended first (${state.why ?? "no robot got there"})`;
    return `${sight}, and not swept yet${this.#claims.ownership(state)}`;
  }
}
