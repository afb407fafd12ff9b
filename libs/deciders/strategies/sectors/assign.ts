import { equalRuns } from "../../../core/curve/index.ts";
import type { EventOf } from "../../../mission/events/index.ts";
import type { MissionState } from "../../../mission/state/index.ts";
import { balancedRuns } from "./balance.ts";
import { nearestRuns } from "./nearest.ts";

/** Cuts the curve into one run for each robot. With more robots than cells of work, some runs are empty. */
export function assignSectors(state: MissionState): EventOf<"SectorsAssigned">["sectors"] {
  const inOrder = balancedRuns(state) ?? equalRuns(state.curve.cells.length, state.robots.length);
  const runs = state.created.sectors === "nearest" ? nearestRuns(state, inOrder) : inOrder;
  return runs.map((run, index) => ({ robot: state.robots[index]!.name, runs: run[0] < run[1] ? [run] : [] }));
}
