import { defined } from "../../../core/invariant/index.ts";
import { leastCost, type Router, STRAIGHT } from "../../../core/routing/index.ts";
import type { MissionState, Robot } from "../../../mission/state/index.ts";
import type { PlannerBuffers } from "../buffers.ts";
import type { PlannedRoute } from "../strategy.ts";
import { isWork } from "../work.ts";
import { POCKET_CELLS } from "./pockets.ts";

const NEARBY = 6 * STRAIGHT;
/** How much further than the nearest open cell the robot looks for a pocket. */
const POCKET_REACH = 3 * STRAIGHT;
/** The look-ahead is tried on cells that cost at most this much more than the best. */
const SHORTLIST_MARGIN = STRAIGHT + 5;
/** More than `POCKET_REACH`, so that any pocket comes first, and a smaller one before a larger. */
const NOT_A_POCKET = 5 * STRAIGHT;
/** Added each time that a patch's size doubles. */
const PER_DOUBLING = 12;

interface Choice {
  readonly cell: number;
  readonly isPocket: boolean;
  readonly cost: number;
}

function choicesOf({ router, patches }: PlannerBuffers, state: MissionState, robot: Robot): Choice[] {
  const cells: number[] = [];
  const costs: number[] = [];
  const collect = (cell: number, cost: number): boolean => {
    if (costs.length > 0 && cost > costs[0]! + POCKET_REACH) return true;
    if (!isWork(state, robot, cell)) return false;
    cells.push(cell);
    costs.push(cost);
    return false;
  };
  router.routeToNearest(state, robot.cell, collect, { maxCost: NEARBY });
  return patches.sizesOf(state, robot, cells).map((size, index) => ({
    cell: cells[index]!,
    isPocket: size < POCKET_CELLS,
    cost: costs[index]! + PER_DOUBLING * (31 - Math.clz32(size)) + (size < POCKET_CELLS ? 0 : NOT_A_POCKET),
  }));
}

/** Whether `planNearby` has a route, at a small part of its cost. */
export const hasWorkNearby = (router: Router, state: MissionState, robot: Robot): boolean =>
  router.routeToNearest(state, robot.cell, (cell) => isWork(state, robot, cell), { maxCost: NEARBY }) !== undefined;

/** The best open cell within a few moves, where curve order would leave cells behind or meets a wall. */
export function planNearby(
  buffers: PlannerBuffers,
  state: MissionState,
  robot: Robot,
  onOpenGround: boolean,
): PlannedRoute | undefined {
  const { area, curve } = state;
  const choices = choicesOf(buffers, state, robot);
  if (choices.length === 0) return undefined;
  const least = choices.reduce((lowest, { cost }) => Math.min(lowest, cost), choices[0]!.cost);
  const shortlist = choices.filter(({ cost }) => cost <= least + SHORTLIST_MARGIN);
  const alongCurve = shortlist.filter(
    ({ cell }) =>
      Math.abs(curve.nodes[cell]! - curve.nodes[robot.cell]!) === 1 && leastCost(area, robot.cell, cell) === STRAIGHT,
  );
  const candidates = onOpenGround && alongCurve.length > 0 ? alongCurve : shortlist;

  const cells = candidates.map(({ cell }) => cell);
  const totals =
    cells.length === 1
      ? [0]
      : buffers.lookAhead.costsOf(state, robot, cells).map((ahead, index) => ahead + candidates[index]!.cost);
  const best = candidates[totals.indexOf(Math.min(...totals))]!;
  // Of two routes of the same length, take the one over open cells, which covers them.
  const extraCost = (_: number, to: number): number => state.covered[to]!;
  const route =
    leastCost(area, robot.cell, best.cell) === STRAIGHT
      ? [best.cell]
      : defined(
          buffers.router.routeTo(state, robot.cell, best.cell, { extraCost }),
          "a cell that a search found has a route",
        );
  if (alongCurve.includes(best)) return { route, reason: "curve" };
  return { route, reason: best.isPocket ? "pocket" : onOpenGround ? "rejoin" : "wall" };
}
