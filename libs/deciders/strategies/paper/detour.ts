import { areNeighbours } from "../../../core/grid/index.ts";
import type { RouteOptions, Router } from "../../../core/routing/index.ts";
import { type MissionState, needsClearance, type Robot } from "../../../mission/state/index.ts";
import type { PlannerBuffers } from "../buffers.ts";
import { isWork, routeToWork } from "../work.ts";

/** Beyond this many nodes without work, the robot takes the nearest work and not the next. */
const LOOK_AHEAD_NODES = 1024;

/** The first open node of the uncovered run of the robot's sector that leads up to `node`, or else `node`. */
export function startOfRun(state: MissionState, robot: Robot, node: number): number {
  let start = node;
  for (let before = node - 1; before >= 0; before--) {
    const cell = state.curve.cells[before]!;
    if (state.owner[cell] !== robot.sector.id || state.covered[cell] === 1) break;
    if (state.barriers[cell] === 0) start = before;
  }
  return start;
}

function routeToNext(
  router: Router,
  state: MissionState,
  robot: Robot,
  node: number,
  anywhere: RouteOptions,
): number[] | undefined {
  const inSector: RouteOptions = { ...anywhere, forbids: (cell) => state.owner[cell] !== robot.sector.id };
  let walledIn = -1;
  for (const cell of state.curve.cells.slice(node, node + LOOK_AHEAD_NODES)) {
    if (!isWork(state, robot, cell)) continue;
    if (walledIn === -1 || !areNeighbours(state.area, walledIn, cell)) {
      const route =
        router.routeTo(state, robot.cell, cell, inSector) ?? router.routeTo(state, robot.cell, cell, anywhere);
      if (route !== undefined) return route;
    }
    walledIn = cell;
  }
  return undefined;
}

/**
 * The shortest route over what is known to the sector's first open cell from `node` of `state.curve` on, or failing
 * that to the start of the nearest run that is left.
 */
export function generalDetour(
  buffers: PlannerBuffers,
  state: MissionState,
  robot: Robot,
  node: number,
): number[] | undefined {
  const anywhere: RouteOptions = { cutsCorners: true, forbidsSide: (cell) => needsClearance(state, cell) };
  const onwards = routeToNext(buffers.router, state, robot, node, anywhere);
  if (onwards !== undefined) return onwards;
  const nearest = routeToWork(buffers, state, robot, anywhere);
  if (nearest === undefined) return undefined;
  const start = startOfRun(state, robot, state.curve.nodes[nearest.at(-1)!]!);
  return routeToNext(buffers.router, state, robot, start, anywhere) ?? nearest;
}
