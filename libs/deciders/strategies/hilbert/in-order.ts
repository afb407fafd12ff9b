import { nodeOfCell } from "../../../core/curve/index.ts";
import { cellAt, indexOf } from "../../../core/grid/index.ts";
import { leastCost, type Router, STRAIGHT } from "../../../core/routing/index.ts";
import type { MissionState, Robot } from "../../../mission/state/index.ts";
import { evasionOf, type CurveView } from "../../evasion-rules/index.ts";
import { sectorViewOf } from "../sector-view.ts";
import type { PlannedRoute } from "../strategy.ts";
import { isWork } from "../work.ts";
import { isNearWall, someNear } from "./walls.ts";

/** A place on `state.curve`, and the way to go along it. A robot that meets a run at its end follows it backwards. */
export interface CurveHeading {
  readonly node: number;
  readonly direction: 1 | -1;
}

/** More than an evasion and the holes beside it can take out of the curve. */
const LOOK_AHEAD_NODES = 24;
/** Enough to go round two holes where the paper's robot goes between them. A longer way round is left for later. */
const LONGEST_DETOUR = 8 * STRAIGHT;
/** Planning this far saves the robot a halt at each cell. */
const LONGEST_RUN_CELLS = 8;

/** The heading along which the robot leaves no open cell behind within two of it, if there is one. */
export function headingFrom(state: MissionState, robot: Robot): CurveHeading | undefined {
  const { nodes } = state.curve;
  const node = nodes[robot.cell]!;
  for (const direction of [1, -1] as const) {
    const isBehind = (cell: number): boolean => (nodes[cell]! - node) * direction < 0 && isWork(state, robot, cell);
    if (!someNear(state, robot.cell, 2, isBehind)) return { node, direction };
  }
  return undefined;
}

/** The first node after the heading's that the robot must still cover. */
export function nextWork(state: MissionState, robot: Robot, { node, direction }: CurveHeading): number | undefined {
  for (let ahead = 1; ahead <= LOOK_AHEAD_NODES; ahead++) {
    const cell = state.curve.cells[node + ahead * direction];
    if (cell !== undefined && isWork(state, robot, cell)) return node + ahead * direction;
  }
  return undefined;
}

function shortRoute(
  router: Router,
  state: MissionState,
  from: number,
  waypoints: readonly number[],
): number[] | undefined {
  const route: number[] = [];
  for (const to of waypoints) {
    const at = route.at(-1) ?? from;
    const least = leastCost(state.area, at, to);
    const isNeighbour = least === STRAIGHT && state.barriers[to] === 0;
    const leg = isNeighbour ? [to] : router.routeTo(state, at, to, { maxCost: least + LONGEST_DETOUR });
    if (leg === undefined) return undefined;
    route.push(...leg);
  }
  return route;
}

/** Walked backwards, the curve is its own mirror image, so the tables hold with the nodes numbered from the end. */
function backwards(view: CurveView, lastNode: number): CurveView {
  return {
    cellOf: (node) => view.cellOf(lastNode - node),
    isBlocked: (node) => view.isBlocked(lastNode - node),
    nodeAt: (x, y) => {
      const node = view.nodeAt(x, y);
      return node === undefined ? undefined : lastNode - node;
    },
  };
}

/** The paper's waypoints as far as `goal`, for a robot whose next node is a small hole. */
function evade(
  router: Router,
  state: MissionState,
  robot: Robot,
  direction: 1 | -1,
  goal: number,
): PlannedRoute | undefined {
  const { area, curve } = state;
  const forwards = sectorViewOf(state, robot.sector);
  const lastNode = 4 ** curve.order - 1;
  const view = direction === 1 ? forwards : backwards(forwards, lastNode);
  const node = nodeOfCell(curve.order, cellAt(area, robot.cell));
  const at = direction === 1 ? node : lastNode - node;
  const evasion = view.isBlocked(at + 1) ? evasionOf(view, at, at + 1) : undefined;
  if (evasion === undefined) return undefined;
  const waypoints: number[] = [];
  for (const waypoint of evasion.waypoints) {
    const cell = view.cellOf(waypoint);
    if (cell === undefined) return undefined;
    if (indexOf(area, cell) === goal) break;
    waypoints.push(indexOf(area, cell));
  }
  const route = shortRoute(router, state, robot.cell, [...waypoints, goal]);
  return route && { route, reason: "evasion", rule: evasion.rule };
}

/** The way to the heading's node, and on along the curve over open ground. Nothing if that node is behind something. */
export function planInOrder(
  router: Router,
  state: MissionState,
  robot: Robot,
  { node, direction }: CurveHeading,
): PlannedRoute | undefined {
  const { cells, nodes } = state.curve;
  const goal = cells[node]!;
  const here: CurveHeading = { node: nodes[robot.cell]!, direction };
  if (here.node + direction !== node && nextWork(state, robot, here) === node) {
    const evasion = evade(router, state, robot, direction, goal);
    if (evasion !== undefined) return evasion;
  }
  const route = shortRoute(router, state, robot.cell, [goal]);
  if (route === undefined) return undefined;
  if (route.length > 1) return { route, reason: "rejoin" };
  for (let last = goal; route.length < LONGEST_RUN_CELLS && !isNearWall(state, last);) {
    const cell = cells[nodes[last]! + direction];
    if (cell === undefined || !isWork(state, robot, cell) || leastCost(state.area, last, cell) !== STRAIGHT) break;
    route.push((last = cell));
  }
  return { route, reason: "curve" };
}
