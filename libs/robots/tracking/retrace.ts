import { cellAt, contains, indexOf } from "../../core/grid/index.ts";
import type { EventOf } from "../../mission/events/index.ts";
import { isLeg, type MissionState, type Robot } from "../../mission/state/index.ts";
import type { Report } from "../link/index.ts";
import { sameCell } from "../motion/index.ts";

/**
 * The next move that a robot remembers and a restored log lacks. No pose confirms it, but it frees no cell:
 * no robot moves until a pose has confirmed where the trail ends.
 */
export function retrace(
  state: MissionState,
  { name: robot, step, cell }: Robot,
  report: Report | undefined,
): EventOf<"RobotArrived"> | undefined {
  const { area, floor, generation } = state;
  if (generation === 1 || report?.trail === undefined) return undefined;
  // To have a trail at all, even an empty one, it must have been seen on its start and sent on from there.
  if (step < 0) return { type: "RobotArrived", robot, step: 0, cell: cellAt(area, cell), retraced: 0 };
  const { trail } = report;
  const here = trail.findLastIndex((each) => each.step === step && sameCell(each.cell, cellAt(area, cell)));
  // On a floor, a place at which the robot stopped short of a leg's end has the step of the place before.
  const move = trail.slice(here + 1).find((each) => each.step === step + 1 || (floor && each.step === step));
  if (move === undefined || !contains(area, ...move.cell)) return undefined;
  if (!isLeg(state, cell, indexOf(area, move.cell))) return undefined;
  return { type: "RobotArrived", robot, step: move.step, cell: move.cell, retraced: move.command };
}
