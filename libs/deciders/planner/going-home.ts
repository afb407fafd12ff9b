import { type BodyRouter, distanceBetween } from "../../core/body/index.ts";
import { defined } from "../../core/invariant/index.ts";
import {
  cutsCorners,
  type Floor,
  inService,
  isLegBarred,
  needsClearance,
  type Sector,
} from "../../mission/state/index.ts";
import type { Planner, PlannerBuffers } from "../strategies/index.ts";
import { berthOf } from "./berths.ts";

/** Plans each robot's way to the start cell that goes with its sector. */
export function homePlanner(buffers: PlannerBuffers): Planner {
  const onGrid = gridPlanner(buffers);
  const { bodyRouter } = buffers;
  return (state, robot) => {
    const { floor } = state;
    if (floor === undefined) return onGrid(state, robot);
    const berth = berthOf(state, floor, bodyRouter, robot.sector);
    const route = berth === undefined ? [] : routeTo(bodyRouter, floor, robot.cell, berth);
    return route.length === 0 ? undefined : { route, reason: "return" };
  };
}

function routeTo(router: BodyRouter, floor: Floor, from: number, berth: number): number[] {
  const way = router.wayTo(floor, from, berth);
  if (way !== undefined) return router.routeThrough(floor, from, way);
  // A robot may have left its start by a slanting leg, through a gap that no steps lead through.
  const isShore = (stand: number): boolean =>
    distanceBetween(floor.area, stand, berth) <= floor.longestLeg && !isLegBarred(floor, stand, berth);
  const stand = router.standNear(floor, from) ?? from;
  const steps = router.cells.routeToNearest({ area: floor.area, barriers: floor.tight }, stand, isShore);
  const shore = steps?.at(-1) ?? stand;
  const toShore = isShore(shore) ? router.wayTo(floor, from, shore) : undefined;
  if (toShore === undefined) return [];
  const route = router.routeThrough(floor, from, toShore);
  return (route.at(-1) ?? from) === shore ? [...route, berth] : route;
}

function gridPlanner({ router }: PlannerBuffers): Planner {
  /** An added robot may have started where another did, so a cell can be home to several sectors. */
  const homes = new Map<number, Sector[]>();
  let sectors = 0;
  return (state, robot) => {
    for (const sector of state.sectors.slice(sectors))
      homes.set(sector.home, [...(homes.get(sector.home) ?? []), sector]);
    sectors = state.sectors.length;
    const sharing = defined(homes.get(robot.sector.home), "every sector has a home");
    // Only the first goes there, or they would take it from each other for ever.
    if (sharing.find((sector) => inService(sector.robot)) !== robot.sector) return undefined;
    // A diagonal past a robot that is home would push it out, and its way back could push out another.
    const forbidsSide = (cell: number): boolean => homes.has(cell) || needsClearance(state, cell);
    const route = router.routeTo(state, robot.cell, robot.sector.home, {
      cutsCorners: cutsCorners(state.created.strategy),
      forbidsSide,
    });
    return route === undefined || route.length === 0 ? undefined : { route, reason: "return" };
  };
}
