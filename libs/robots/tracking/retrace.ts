import { cellAt, contains, indexOf } from "../../core/grid/index.ts";
import type { EventOf } from "../../mission/events/index.ts";
import { isLeg, type MissionState, type Robot } from "../../mission/state/index.ts";
import type { Report } from "../link/index.ts";

/**
 * The next move that a robot remembers and a restored log lacks. No pose confirms it, but it frees no cell:
 * no robot moves until a pose has confirmed where the trail ends.
 */
export function retrace(
  state: MissionState,
  { name: robot, step, cell }: Robot,
  report: Report | undefined,
): EventOf<"RobotArrived"> | undefined {
  const { area, generation } = state;
  if (generation === 1 || report?.trail === undefined) return undefined;
  // To have a trail at all, even an empty one, it must have been seen on its start and sent on from there.
  if (step < 0) return { type: "RobotArrived", robot, step: 0, cell: cellAt(area, cell), retraced: 0 };
  const move = report.trail.find((each) => each.step === step + 1);
  if (move === undefined || !contains(area, ...move.cell)) return undefined;
  if (!isLeg(state, cell, indexOf(area, move.cell))) return undefined;
  return { type: "RobotArrived", robot, step: move.step, cell: move.cell, retraced: move.command };
}
