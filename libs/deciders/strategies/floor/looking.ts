import { cellsTouched, distanceBetween, eachRowTouched } from "../../../core/body/index.ts";
import { inService } from "../../../mission/state/index.ts";
import type { PlannerBuffers } from "../buffers.ts";
import type { PlannedRoute } from "../strategy.ts";
import type { Draft } from "./draft.ts";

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

/** Sends a robot that has no work to lookouts. It goes to each once, whatever it sees there. */
export class Looking {
  readonly #visited: number[] = [];

  /** The buffers' flood must have spread from the robot over all that it can reach. */
  routeToLookout(
    { bodyRouter, flood }: PlannerBuffers,
    draft: Draft,
    lookouts: readonly number[],
  ): PlannedRoute | undefined {
    const { state, floor, robot } = draft;
    const { area } = floor;
    this.#visited.push(robot.cell);
    const isNew = (stand: number): boolean =>
      this.#visited.every((cell) => distanceBetween(area, cell, stand) > floor.radius);
    const isForRobot = (cell: number): boolean => {
      const owner = state.sectors[state.owner[cell]!]!.robot;
      return owner === robot || !inService(owner) || flood.stepsTo(owner.cell) < 0;
    };
    const isOwn = (stand: number): boolean =>
      cellsTouched(area, [unseenBeside(draft, stand)], floor.reach).some(
        (cell) => floor.closed[cell] === 1 && isForRobot(cell),
      );
    const goal = lookouts
      .toSorted((a, b) => flood.stepsTo(a) - flood.stepsTo(b))
      .find((stand) => isNew(stand) && isOwn(stand));
    const way = goal === undefined ? undefined : bodyRouter.wayTo(floor, robot.cell, goal);
    return way && { route: bodyRouter.routeThrough(floor, robot.cell, way), reason: "look" };
  }
}
