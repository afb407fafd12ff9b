import { defined } from "../../../core/invariant/index.ts";
import { eachSwept } from "../../../mission/state/index.ts";
import type { PlannerBuffers } from "../buffers.ts";
import type { Planner } from "../strategy.ts";

/** Goes to the nearest stand from which the tool sweeps enough of the robot's sector, and straight on from there. */
export function floorPlanner({ bodyRouter, flood }: PlannerBuffers, pattern: "curve" | "lanes"): Planner {
  return (state, robot) => {
    const floor = defined(state.floor, "a floor planner plans floor missions");
    const from = bodyRouter.standNear(floor, robot.cell);
    if (from === undefined) return undefined;
    const isWork = (cell: number): boolean => state.covered[cell] === 0 && state.owner[cell] === robot.sector.id;
    const gainAt = (stand: number): number => {
      let gain = 0;
      eachSwept(floor, stand, stand, (cell) => void (gain += Number(isWork(cell))));
      return gain;
    };
    flood.start({ area: state.area, barriers: floor.tight }, from);
    for (let goal = flood.next(); goal >= 0; goal = flood.next()) {
      if (goal === robot.cell || !isWork(goal) || gainAt(goal) < floor.lane) continue;
      const ends = [1, -1, state.area.width, -state.area.width].map((step) => {
        let end = goal;
        while (floor.tight[end + step] === 0 && isWork(end + step)) end += step;
        return { end, length: (end - goal) / step };
      });
      const { end } = ends.sort((a, b) => b.length - a.length)[0]!;
      const way = defined(bodyRouter.wayTo(floor, robot.cell, goal), "a stand that a flood found has a way");
      return { route: bodyRouter.routeThrough(floor, robot.cell, [...way, end]), reason: pattern };
    }
    return undefined;
  };
}
