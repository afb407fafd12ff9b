import { nodeOfCell } from "../../../core/curve/index.ts";
import { cellAt, indexOf, sideCells } from "../../../core/grid/index.ts";
import { defined } from "../../../core/invariant/index.ts";
import { isOpen, type MissionState, needsClearance, type Robot } from "../../../mission/state/index.ts";
import { advance, onCurveAt, type WalkPosition } from "../../evasion-rules/index.ts";
import type { PlannerBuffers } from "../buffers.ts";
import { sectorViewOf } from "../sector-view.ts";
import type { PlannedRoute, Planner } from "../strategy.ts";
import { generalDetour, startOfRun } from "./detour.ts";

/** The tables never repeat this many cells in a row. Where other robots have covered more, a detour is shorter. */
const LONGEST_ROUTE_CELLS = 8;

/** A place on the robot's last route, and how far along its walk it is there. */
interface RouteStep {
  readonly cell: number;
  readonly position: WalkPosition;
}

/** The paper's moves as far as the next open cell. They are certain, since the cells beside them have been sensed. */
function stepsFrom(state: MissionState, robot: Robot, start: RouteStep): RouteStep[] | undefined {
  const view = sectorViewOf(state, robot.sector);
  const steps: RouteStep[] = [];
  for (let last = start; steps.length < LONGEST_ROUTE_CELLS;) {
    const position = advance(view, last.position);
    if (position === undefined) break;
    const cell = indexOf(state.area, defined(view.cellOf(position.node), "the paper's walk stays in its sector"));
    if (sideCells(state.area, last.cell, cell).some((side) => needsClearance(state, side))) break;
    steps.push((last = { cell, position }));
    if (isOpen(state, cell)) return steps;
  }
  return undefined;
}

function plannedRouteOf(steps: readonly RouteStep[]): PlannedRoute {
  const route = steps.map(({ cell }) => cell);
  const rules = new Set(steps.flatMap(({ position }) => position.rule ?? []));
  return rules.size === 0 ? { route, reason: "curve" } : { route, reason: "evasion", rule: [...rules].join(", ") };
}

/** The paper's online evasion, and a general detour wherever its theorem does not hold. */
export function paperPlanner(buffers: PlannerBuffers): Planner {
  let memory: { sector: number; step: number; steps: readonly RouteStep[] } | undefined;
  /** The node of `state.curve` from which a detour looks for work. */
  let reached = 0;

  return (state, robot) => {
    if (robot.sector.open === 0) return undefined;
    const sameSector = memory?.sector === robot.sector.id;
    const remembered = sameSector ? memory!.steps[robot.step - memory!.step] : undefined;
    const here: RouteStep =
      remembered?.cell === robot.cell
        ? remembered
        : { cell: robot.cell, position: onCurveAt(nodeOfCell(state.curve.order, cellAt(state.area, robot.cell))) };
    if (!sameSector) reached = startOfRun(state, robot, state.curve.nodes[robot.cell]!);
    // Part of the way along a detour, the robot is not on its walk.
    const isOnWalk = here === remembered || robot.cell === state.curve.cells[reached];
    if (isOnWalk && here.position.evading === undefined) reached = state.curve.nodes[robot.cell]!;

    const steps = isOnWalk ? stepsFrom(state, robot, here) : undefined;
    memory = { sector: robot.sector.id, step: robot.step, steps: steps === undefined ? [] : [here, ...steps] };
    if (steps !== undefined) return plannedRouteOf(steps);

    const route = generalDetour(buffers, state, robot, reached);
    if (route === undefined) return undefined;
    reached = state.curve.nodes[route.at(-1)!]!;
    return { route, reason: "detour", rule: "outside-theorem" };
  };
}
