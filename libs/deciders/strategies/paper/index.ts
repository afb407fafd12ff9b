import { nodeOfCell } from "../../../core/curve/index.ts";
import { cellAt, indexOf, sideCells } from "../../../core/grid/index.ts";
import { isOpen, type MissionState, needsClearance, type Robot } from "../../../mission/state/index.ts";
import { advance, onCurveAt, type Progress } from "../../evasion-rules/index.ts";
import type { PlannerBuffers } from "../buffers.ts";
import type { PlannedRoute, Planner } from "../strategy.ts";
import { terrainOf } from "../terrain.ts";
import { generalDetour, startOfRun } from "./detour.ts";

/** The tables never repeat this many cells in a row. Where other robots have covered more, a detour is shorter. */
const LONGEST_ROUTE_CELLS = 8;

/** A place on the robot's last route, and how far along its walk it is there. */
interface Stage {
  readonly cell: number;
  readonly progress: Progress;
}

/** The paper's moves as far as the next open cell. All cells before that one have been sensed round, so they are certain. */
function stagesFrom(state: MissionState, robot: Robot, start: Stage): Stage[] | undefined {
  const terrain = terrainOf(state, robot.sector);
  const stages: Stage[] = [];
  for (let last = start; stages.length < LONGEST_ROUTE_CELLS;) {
    const progress = advance(terrain, last.progress);
    if (progress === undefined) break;
    const cell = indexOf(state.area, terrain.cellOf(progress.node)!);
    if (sideCells(state.area, last.cell, cell).some((side) => needsClearance(state, side))) break;
    stages.push((last = { cell, progress }));
    if (isOpen(state, cell)) return stages;
  }
  return undefined;
}

function planOf(stages: readonly Stage[]): PlannedRoute {
  const route = stages.map(({ cell }) => cell);
  const rules = new Set(stages.flatMap(({ progress }) => progress.rule ?? []));
  return rules.size === 0 ? { route, reason: "curve" } : { route, reason: "evasion", rule: [...rules].join(", ") };
}

/** The paper's online evasion, and a general detour wherever its theorem does not hold. */
export function paperPlanner(buffers: PlannerBuffers): Planner {
  let memory: { sector: number; step: number; stages: readonly Stage[] } | undefined;
  /** The node of `state.curve` from which a detour looks for work. */
  let reached = 0;

  return (state, robot) => {
    if (robot.sector.open === 0) return undefined;
    const sameSector = memory?.sector === robot.sector.id;
    const recalled = sameSector ? memory!.stages[robot.step - memory!.step] : undefined;
    const here: Stage =
      recalled?.cell === robot.cell
        ? recalled
        : { cell: robot.cell, progress: onCurveAt(nodeOfCell(state.curve.order, cellAt(state.area, robot.cell))) };
    if (!sameSector) reached = startOfRun(state, robot, state.curve.nodes[robot.cell]!);
    // Part of the way along a detour, the robot is not on its walk.
    const isOnWalk = here === recalled || robot.cell === state.curve.cells[reached];
    if (isOnWalk && here.progress.evading === undefined) reached = state.curve.nodes[robot.cell]!;

    const stages = isOnWalk ? stagesFrom(state, robot, here) : undefined;
    memory = { sector: robot.sector.id, step: robot.step, stages: stages === undefined ? [] : [here, ...stages] };
    if (stages !== undefined) return planOf(stages);

    const route = generalDetour(buffers, state, robot, reached);
    if (route === undefined) return undefined;
    reached = state.curve.nodes[route.at(-1)!]!;
    return { route, reason: "detour", rule: "outside-theorem" };
  };
}
