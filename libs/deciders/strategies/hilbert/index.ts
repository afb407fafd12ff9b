import { leastCost, STRAIGHT } from "../../../core/routing/index.ts";
import type { MissionState, Robot } from "../../../mission/state/index.ts";
import type { PlannerBuffers } from "../buffers.ts";
import type { PlannedRoute, Planner } from "../strategy.ts";
import { isWork, routeToWork } from "../work.ts";
import { type CurveHeading, headingFrom, nextWork, planInOrder } from "./in-order.ts";
import { hasWorkNearby, planNearby } from "./nearby.ts";
import { isNearWall } from "./walls.ts";

/** A goal this far away is kept when a new hole blocks the route to it, since finding the nearest work again is slow. */
const FAR = 48 * STRAIGHT;

/** Follows the curve on open ground and the paper's waypoints round small holes. Among walls it looks ahead. */
export function hilbertPlanner(buffers: PlannerBuffers): Planner {
  const { router } = buffers;
  let sector: number | undefined;
  /** Set while the robot keeps to curve order. Its node is the last that is dealt with. */
  let heading: CurveHeading | undefined;
  let goal = -1;

  function followCurve(state: MissionState, robot: Robot, from: CurveHeading | undefined): PlannedRoute | undefined {
    heading = undefined;
    const node = from && nextWork(state, robot, from);
    if (from === undefined || node === undefined) return undefined;
    const plan = planInOrder(router, state, robot, { ...from, node });
    if (plan !== undefined) heading = { ...from, node: node - from.direction };
    return plan;
  }

  function travel(state: MissionState, robot: Robot): PlannedRoute | undefined {
    const keepsGoal = goal !== -1 && isWork(state, robot, goal) && leastCost(state.area, robot.cell, goal) > FAR;
    const route =
      (keepsGoal ? router.routeTo(state, robot.cell, goal) : undefined) ?? routeToWork(buffers, state, robot);
    goal = route?.at(-1) ?? -1;
    return route && { route, reason: "detour" };
  }

  return (state, robot, isLogged) => {
    if (robot.sector.open === 0) return undefined;
    if (sector !== robot.sector.id) {
      // A robot that starts part of the way along its sector still goes forwards first.
      heading = sector === undefined ? { node: state.curve.nodes[robot.cell]!, direction: 1 } : undefined;
      sector = robot.sector.id;
    }
    const onOpenGround = !isNearWall(state, robot.cell);
    const inOrder = followCurve(state, robot, onOpenGround ? (heading ?? headingFrom(state, robot)) : undefined);
    if (inOrder !== undefined || (isLogged && hasWorkNearby(router, state, robot))) return inOrder;
    return planNearby(buffers, state, robot, onOpenGround) ?? travel(state, robot);
  };
}
