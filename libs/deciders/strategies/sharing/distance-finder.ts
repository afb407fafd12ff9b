import { leastCost, type Router, STRAIGHT } from "../../../core/routing/index.ts";
import type { MissionState, Robot } from "../../../mission/state/index.ts";
import { Flood } from "../flood.ts";
import type { Reachability } from "./reachability.ts";

/** A flood over some cells may also cover this many others, and this many more for each of them. */
const SPARE_CELLS = 2048;
const SPARE_PER_CELL = 6;
/** A flood towards cells that are farther off than this begins on the route to them. */
const FAR_STEPS = 24;
/**
 * That route may be this many times as long as a straight line. It is only for an estimate, so it need not be the
 * best.
 */
const LONGEST_WAY_ROUND = 3;
const ESTIMATE_WEIGHT = 2;

/** Measures how far a robot is from some cells. Asked again for the same robot, it continues the same flood. */
export class DistanceFinder {
  readonly #state: MissionState;
  readonly #reach: Reachability;
  readonly #router: Router;
  readonly #flood = new Flood();
  /** The robot at which the flood began, until the state changes. */
  #robot: Robot | undefined;

  constructor(state: MissionState, reach: Reachability, router: Router) {
    this.#state = state;
    this.#reach = reach;
    this.#router = router;
  }

  /** Call this whenever the state may have changed. */
  refresh(): void {
    this.#robot = undefined;
  }

  floodOver(robot: Robot, cells: Int32Array): Flood {
    const route = this.#routeIfFar(robot.cell, cells);
    const steps = route === undefined ? 0 : route.length - FAR_STEPS / 2;
    if (route !== undefined || robot !== this.#robot)
      this.#reach.start(this.#flood, route?.[steps - 1] ?? robot.cell, steps);
    this.#robot = route === undefined ? robot : undefined;
    this.#reach.spread(this.#flood, cells, SPARE_CELLS + SPARE_PER_CELL * cells.length);
    return this.#flood;
  }

  #routeIfFar(from: number, cells: Int32Array): number[] | undefined {
    const state = this.#state;
    let nearest = -1;
    let least = Infinity;
    for (let index = 0; index < cells.length; index++) {
      const cost = leastCost(state.area, from, cells[index]!);
      if (cost <= FAR_STEPS * STRAIGHT) return undefined;
      if (cost >= least) continue;
      nearest = cells[index]!;
      least = cost;
    }
    const countStep = (): number => {
      this.#reach.effort++;
      return 0;
    };
    return nearest < 0
      ? undefined
      : this.#router.routeTo(state, from, nearest, {
          maxCost: LONGEST_WAY_ROUND * least,
          estimateWeight: ESTIMATE_WEIGHT,
          extraCost: countStep,
        });
  }
}
