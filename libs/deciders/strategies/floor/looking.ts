import { distanceBetween } from "../../../core/body/index.ts";
import { inService } from "../../../mission/state/index.ts";
import type { PlannerBuffers } from "../buffers.ts";
import type { PlannedRoute } from "../strategy.ts";
import type { Draft } from "./draft.ts";

/** Sends a robot that has no work to where more floor may be seen. It goes to each place once, whatever it sees there. */
export class Looking {
  readonly #visited: number[] = [];
  #goal = -1;

  /** The buffers' flood must have spread from `from` over all that the robot can reach. */
  routeToLookout(
    { bodyRouter, flood }: PlannerBuffers,
    { state, floor, robot }: Draft,
    from: number,
    lookouts: readonly number[],
  ): PlannedRoute | undefined {
    if (robot.cell === this.#goal || from === robot.cell) this.#visited.push(robot.cell);
    const isOwn = (stand: number): boolean => {
      const owner = state.sectors[state.owner[stand]!]!.robot;
      return owner === robot || !inService(owner) || flood.stepsTo(owner.cell) < 0;
    };
    const isNew = (stand: number): boolean =>
      this.#visited.every((cell) => distanceBetween(floor.area, cell, stand) > floor.radius);
    const goal = lookouts
      .toSorted((a, b) => flood.stepsTo(a) - flood.stepsTo(b))
      .find((stand) => isOwn(stand) && isNew(stand));
    const way = goal === undefined ? undefined : bodyRouter.wayTo(floor, robot.cell, goal);
    if (goal === undefined || way === undefined) return undefined;
    this.#goal = goal;
    return { route: bodyRouter.routeThrough(floor, robot.cell, way), reason: "look" };
  }
}
