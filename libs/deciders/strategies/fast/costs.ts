import type { ReadOnly } from "../../../core/read-only/index.ts";
import { leastCost, type Router, STRAIGHT } from "../../../core/routing/index.ts";
import type { MissionState } from "../../../mission/state/index.ts";

/** Costs more than any leg. */
export const TOO_FAR = 2 ** 28;

const SEARCH_EFFORT = 8;
const RISK = 40;
/** Even when turns take no time, the straighter of two equal tours is easier on a robot. */
const TURN = 14;
/** Above this, turns already decide everything, and the sums would need more than 32 bits. */
const HIGHEST_TURN_COST = 100;
/** A leg that goes this much farther than a straight line is not measured. */
const LONGEST_DETOUR = 30 * STRAIGHT;

/** Eighths of a turn from east, by the signs of a step's x and y. */
const HEADINGS: ReadOnly<Int8Array> = Int8Array.of(5, 6, 7, 4, 0, 0, 3, 2, 1);

/**
 * What legs and turns cost on the map as it stands during one decision, and how much effort was spent on finding out.
 */
export class Costs {
  /** Counts work in place of time, since no decision may depend on a clock. Trying one exchange is 1. */
  effort = 0;
  readonly eighthTurn: number;
  readonly state: MissionState;
  readonly router: Router;
  readonly #width: number;
  /** A route's cost, or minus a cost that it is known to exceed. */
  readonly #searched = new Map<number, number>();

  constructor(router: Router, state: MissionState) {
    this.router = router;
    this.state = state;
    this.#width = state.area.width;
    this.eighthTurn = Math.round((Math.min(state.created.turnCost, HIGHEST_TURN_COST) * STRAIGHT) / 2);
  }

  isKnown(cell: number): boolean {
    return this.state.sensed[cell] === 1 || this.state.priorFree?.[cell] === 1;
  }

  /** A tour that often crosses into the unknown leaves known cells behind when a wall is found there. */
  risk(from: number, to: number): number {
    return this.isKnown(from) === this.isKnown(to) ? 0 : RISK;
  }

  /** The cost of ending a tour on the cell. */
  ending(cell: number, exit: number): number {
    return exit < 0 ? 0 : leastCost(this.state.area, cell, exit);
  }

  /** The cost from one cell to another. TOO_FAR if it is above `most`, or needs a long way round. */
  leg(from: number, to: number, most: number): number {
    const least = leastCost(this.state.area, from, to);
    const risk = this.risk(from, to);
    if (least + risk > most) return TOO_FAR;
    if (least === STRAIGHT || this.#isInSight(from, to)) return least + risk;
    return risk + this.#search(from, to, Math.min(most - risk, least + LONGEST_DETOUR));
  }

  /** A guess at the cost of a leg that is TOO_FAR. */
  longWay(from: number, to: number): number {
    return leastCost(this.state.area, from, to) + LONGEST_DETOUR + STRAIGHT + this.risk(from, to);
  }

  /** The cost of turning on `at`. A leg of several steps is taken to be straight. -1 stands for no cell. */
  turn(before: number, at: number, after: number): number {
    if (before < 0 || after < 0) return 0;
    const eighths = (this.#heading(before, at) - this.#heading(at, after)) & 7;
    return eighths === 0 ? 0 : TURN + this.eighthTurn * Math.min(eighths, 8 - eighths);
  }

  #heading(from: number, to: number): number {
    const dx = (to % this.#width) - (from % this.#width);
    return HEADINGS[Math.sign(dx) + 3 * Math.sign(to - from - dx) + 4]!;
  }

  /** Whether nothing bars the route that takes its diagonal steps first. */
  #isInSight(from: number, to: number): boolean {
    const { barriers } = this.state;
    let across = (to % this.#width) - (from % this.#width);
    for (let cell = from; cell !== to;) {
      const dx = Math.sign(across);
      const dy = Math.sign(to - cell - across) * this.#width;
      if ((barriers[cell + dx]! | barriers[cell + dy]! | barriers[cell + dx + dy]!) !== 0) return false;
      cell += dx + dy;
      across -= dx;
    }
    return true;
  }

  #search(from: number, to: number, maxCost: number): number {
    const key = Math.min(from, to) * this.state.barriers.length + Math.max(from, to);
    const earlier = this.#searched.get(key) ?? 0;
    if (earlier > 0) return earlier;
    if (-earlier >= maxCost) return TOO_FAR;
    const countStep = (): number => {
      this.effort++;
      return 0;
    };
    this.effort += SEARCH_EFFORT;
    const route = this.router.routeTo(this.state, from, to, { maxCost, extraCost: countStep });
    const cost = route?.reduce((sum, cell, step) => sum + leastCost(this.state.area, route[step - 1] ?? from, cell), 0);
    this.#searched.set(key, cost ?? -maxCost);
    return cost ?? TOO_FAR;
  }
}
