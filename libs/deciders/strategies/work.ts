import { type GoalList, leastCost, type RouteOptions, STRAIGHT } from "../../core/routing/index.ts";
import { isOpen, type MissionState, type Robot } from "../../mission/state/index.ts";
import type { PlannerBuffers } from "./buffers.ts";
import type { Flood } from "./flood.ts";

/** Reading this many nodes takes about as long as a search takes over one cell. */
const NODES_PER_CALL = 64;
/**
 * The nearest work is found exactly among this many cells, and then by a flood, which is less exact but much quicker.
 */
const WIDEST_SEARCH_CELLS = 512;
const WIDEST_FLOOD_CELLS = 8192;
const FLOOD_TURN_CELLS = 128;
const ANY_BARRIER = 0xff;

/** Whether the robot must still cover the cell. */
export const isWork = (state: MissionState, robot: Robot, cell: number): boolean =>
  state.owner[cell] === robot.sector.id && isOpen(state, cell) && cell !== robot.cell;

/** Reads the curve outwards from the robot, which soon finds all of a sector that lies round it. */
function openCellsOf(state: MissionState, robot: Robot): GoalList {
  const { cells, nodes } = state.curve;
  let left = robot.sector.open;
  let below = nodes[robot.cell]!;
  let above = below + 1;
  return (add) => {
    for (let count = 0; count < NODES_PER_CALL; count++) {
      const cell = cells[count % 2 === 0 ? below-- : above++];
      if (cell === undefined || state.owner[cell] !== robot.sector.id || !isOpen(state, cell)) continue;
      left--;
      if (cell !== robot.cell) add(cell);
    }
    return left > 0 && (below >= 0 || above < cells.length);
  };
}

/** A flood counts a diagonal step as one, and a straight line ignores walls. Both are too low, so take the higher. */
function nearestByFlood(
  flood: Flood,
  state: MissionState,
  robot: Robot,
  { cutsCorners }: RouteOptions,
): number | undefined {
  const { cells } = flood.start(state, robot.cell, cutsCorners ? ANY_BARRIER : 0);
  let nearest: number | undefined;
  let least = Infinity;
  for (let place = 1; place < WIDEST_FLOOD_CELLS && flood.radius * STRAIGHT < least;) {
    if (flood.spread(FLOOD_TURN_CELLS) === 0) break;
    for (; place < flood.count; place++) {
      const cell = cells[place]!;
      if (!isWork(state, robot, cell)) continue;
      const cost = Math.max(flood.stepsTo(cell) * STRAIGHT, leastCost(state.area, robot.cell, cell));
      if (cost < least) [nearest, least] = [cell, cost];
    }
  }
  return nearest;
}

function nearestInStraightLine(state: MissionState, robot: Robot): number {
  let [nearest, least] = [-1, Infinity];
  const consider = (cell: number): void => {
    const cost = leastCost(state.area, robot.cell, cell);
    if (cost < least) [nearest, least] = [cell, cost];
  };
  const goals = openCellsOf(state, robot);
  for (let more = true; more;) more = goals(consider);
  return nearest;
}

/**
 * The route to the nearest open cell of the robot's sector, or nothing when all that are left are out of its reach.
 * Far work is chosen by a flood or by a straight line, since an exact search grows with the square of the distance.
 */
export function routeToWork(
  { router, flood }: PlannerBuffers,
  state: MissionState,
  robot: Robot,
  options: RouteOptions = {},
): number[] | undefined {
  if (robot.sector.open === 0) return undefined;
  const search = (test: (cell: number) => boolean): number[] | undefined =>
    router.routeToNearest(state, robot.cell, test, { ...options, goals: openCellsOf(state, robot) });
  let searched = 0;
  const near = search((cell) => isWork(state, robot, cell) || ++searched === WIDEST_SEARCH_CELLS);
  if (searched < WIDEST_SEARCH_CELLS) return near;
  const goal = nearestByFlood(flood, state, robot, options) ?? nearestInStraightLine(state, robot);
  if (goal === -1) return undefined;
  return router.routeTo(state, robot.cell, goal, options) ?? search((cell) => isWork(state, robot, cell));
}
