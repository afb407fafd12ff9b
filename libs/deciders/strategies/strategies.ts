import { isStrategyName, type MissionState, type StrategyName } from "../../mission/state/index.ts";
import { fastPlanner } from "./fast/index.ts";
import { floorPlanner } from "./floor/index.ts";
import { assignFloorSectors, floorWorkSharer } from "./floor-sharing/index.ts";
import { hilbertPlanner } from "./hilbert/index.ts";
import { paperPlanner } from "./paper/index.ts";
import { assignSectors } from "./sectors/index.ts";
import { strandedWorkSharer, workSharer } from "./sharing/index.ts";
import type { Strategy } from "./strategy.ts";

export const STRATEGIES: Readonly<Record<StrategyName, Strategy>> = {
  hilbert: { assignSectors, planner: hilbertPlanner, workSharer },
  paper: { assignSectors, planner: paperPlanner, workSharer: strandedWorkSharer },
  fast: { assignSectors, planner: fastPlanner, workSharer },
};

/** The paper's rules are about cells, so it has no strategy for a floor. */
const FLOOR_STRATEGIES: Readonly<Partial<Record<StrategyName, Strategy>>> = {
  hilbert: {
    assignSectors: assignFloorSectors,
    planner: (buffers) => floorPlanner(buffers, "curve"),
    workSharer: floorWorkSharer,
  },
  fast: {
    assignSectors: assignFloorSectors,
    planner: (buffers) => floorPlanner(buffers, "lanes"),
    workSharer: floorWorkSharer,
  },
};

/** Nothing, when the mission names a strategy that this version does not have. The coordinator fails such a mission. */
export const strategyOf = ({ created, floor }: MissionState): Strategy | undefined =>
  isStrategyName(created.strategy) ? (floor ? FLOOR_STRATEGIES : STRATEGIES)[created.strategy] : undefined;
