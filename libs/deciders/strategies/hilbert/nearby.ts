import { leastCost, type Router, STRAIGHT } from "../../../core/routing/index.ts";
import type { MissionState, Robot } from "../../../mission/state/index.ts";
import type { PlannerBuffers } from "../buffers.ts";
import type { PlannedRoute } from "../strategy.ts";
import { isWork } from "../work.ts";
import { POCKET_CELLS } from "./pockets.ts";

const NEARBY = 6 * STRAIGHT;
/** How much further than the nearest open cell the robot looks for a pocket. */
const POCKET_REACH = 3 * STRAIGHT;
/** How much worse than the best a cell may seem and still be looked at closely. */
const SHORTLIST_MARGIN = STRAIGHT + 5;
/** More than `POCKET_REACH`, so that any pocket comes first, and a smaller one before a larger. */
const NOT_A_POCKET = 5 * STRAIGHT;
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

/** Whether `planNearby` has a plan, at a small part of its cost. */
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
  const finalists = onOpenGround && alongCurve.length > 0 ? alongCurve : shortlist;

  const cells = finalists.map(({ cell }) => cell);
  const totals =
    cells.length === 1
      ? [0]
      : buffers.lookAhead.costsOf(state, robot, cells).map((ahead, index) => ahead + finalists[index]!.cost);
  const best = finalists[totals.indexOf(Math.min(...totals))]!;
  // Of two routes that are as long, the one over open cells does some good.
  const toll = (_: number, to: number): number => state.covered[to]!;
  const route =
    leastCost(area, robot.cell, best.cell) === STRAIGHT
      ? [best.cell]
      : buffers.router.routeTo(state, robot.cell, best.cell, { toll })!;
  if (alongCurve.includes(best)) return { route, reason: "curve" };
  return { route, reason: best.isPocket ? "pocket" : onOpenGround ? "rejoin" : "wall" };
}
