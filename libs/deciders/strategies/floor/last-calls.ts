import { cellsTouched, distanceBetween, eachRowTouched } from "../../../core/body/index.ts";
import { inService } from "../../../mission/state/index.ts";
import type { PlannerBuffers } from "../buffers.ts";
import type { Flood } from "../flood.ts";
import type { PlannedRoute } from "../strategy.ts";
import type { Draft } from "./draft.ts";
import { isAtEdge } from "./surroundings.ts";

/** A cell beside a stand on which the body would fit, but for floor that was never seen. -1 if there is none. */
function unseenBeside({ state: { barriers }, floor: { area, tight, reach } }: Draft, stand: number): number {
  const { width, height } = area;
  const isBarred = (y: number, firstX: number, lastX: number): boolean => {
    if (y < 0 || y >= height || firstX < 0 || lastX >= width) return true;
    for (let cell = y * width + firstX; cell <= y * width + lastX; cell++) if (barriers[cell] !== 0) return true;
    return false;
  };
  for (const step of [1, -1, width, -width]) {
    const cell = stand + step;
    if (tight[cell] === 1 && !eachRowTouched(area, cell, cell, reach, isBarred)) return cell;
  }
  return -1;
}

/** A lookout is a stand from which the body might go on, if the floor beside it were seen. */
export const isLookout = (draft: Draft, stand: number): boolean => unseenBeside(draft, stand) >= 0;

/** A stand from which the tool sweeps this share of a spot is visited, however far off it is. */
const SPOT_SHARE = 0.6;

/** Where a robot goes when no tour is worth making: to what is more than a scrap, and to see more floor. */
export class LastCalls {
  /** It looks from each place once, whatever it sees there. */
  readonly #lookedFrom: number[] = [];

  /** The buffers' flood must have spread from the robot over all that it can reach. */
  next({ bodyRouter, flood }: PlannerBuffers, draft: Draft, lookouts: readonly number[]): PlannedRoute | undefined {
    const { floor, robot } = draft;
    const lookout = this.#nearestLookout(flood, draft, lookouts);
    const goal = lookout ?? nearestSpot(flood, draft);
    const way = goal === undefined ? undefined : bodyRouter.wayTo(floor, robot.cell, goal);
    const route = bodyRouter.routeThrough(floor, robot.cell, way ?? []);
    return route.length === 0 ? undefined : { route, reason: lookout === undefined ? "scrap" : "look" };
  }

  #nearestLookout(flood: Flood, draft: Draft, lookouts: readonly number[]): number | undefined {
    const { state, floor, robot } = draft;
    const { area } = floor;
    if (this.#lookedFrom.at(-1) !== robot.cell) this.#lookedFrom.push(robot.cell);
    const isNew = (stand: number): boolean =>
      this.#lookedFrom.every((cell) => distanceBetween(area, cell, stand) > floor.radius);
    const isForRobot = (cell: number): boolean => {
      const owner = state.sectors[state.owner[cell]!]!.robot;
      return owner === robot || !inService(owner) || flood.stepsTo(owner.cell) < 0;
    };
    const isOwn = (stand: number): boolean =>
      cellsTouched(area, [unseenBeside(draft, stand)], floor.reach).some(
        (cell) => floor.closed[cell] === 1 && isForRobot(cell),
      );
    return lookouts
      .toSorted((a, b) => flood.stepsTo(a) - flood.stepsTo(b))
      .find((stand) => isNew(stand) && isOwn(stand));
  }
}

/** A tour can drop a spot bit by bit, when several of its strokes each sweep too little of it. */
function nearestSpot(flood: Flood, draft: Draft): number | undefined {
  const isWorthVisiting = (stand: number): boolean =>
    (draft.isWork(stand) || isAtEdge(draft.floor, stand)) && draft.gainOf([stand]) >= SPOT_SHARE * draft.spotCells;
  return flood.cells.subarray(1, flood.count).find(isWorthVisiting);
}
