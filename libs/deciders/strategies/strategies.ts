import type { MissionState } from "../../mission/state/index.ts";
import { fastPlanner } from "./fast/index.ts";
import { hilbertPlanner } from "./hilbert/index.ts";
import { paperPlanner } from "./paper/index.ts";
import { assignSectors } from "./sectors/index.ts";
import { strandedWorkSharer, workSharer } from "./sharing/index.ts";
import type { Strategy } from "./strategy.ts";

export const STRATEGIES: Record<string, Strategy> = {
  hilbert: { cutsCorners: false, assignSectors, planner: hilbertPlanner, workSharer },
  paper: { cutsCorners: true, assignSectors, planner: paperPlanner, workSharer: strandedWorkSharer },
  fast: { cutsCorners: false, assignSectors, planner: fastPlanner, workSharer },
};

/** Nothing, when the mission names a strategy that this version does not have. The coordinator fails such a mission. */
export const strategyOf = ({ created }: MissionState): Strategy | undefined =>
  Object.hasOwn(STRATEGIES, created.strategy) ? STRATEGIES[created.strategy] : undefined;
