import * as Effect from "effect/Effect";
import { type Area, type Cell, cellAt, centreOf, type Point } from "../../core/grid/index.ts";
import { hasEnded } from "../../mission/state/index.ts";
import {
  type Activity,
  activityOf,
  openCells,
  type RobotSummary,
  shareCovered,
  type Summary,
  summaryOf,
  type Wait,
  waitsOf,
} from "../../mission/status/index.ts";
import type { Bus, BusError } from "../mission-log/index.ts";
import { adviceOf } from "./advice.ts";
import { isSimulated } from "./claims.ts";
import type { LiveMission } from "./live.ts";
import { isServed } from "./served.ts";

export interface RobotStatus extends Omit<RobotSummary, "status"> {
  readonly status: Exclude<Activity, "ended" | "held">;
  readonly cell: Cell;
  /** On a floor: where it is, in metres. */
  readonly at?: Point;
}

export interface Status extends Omit<Summary, "robots" | "unreachable" | "unreachableFree"> {
  readonly mission: string;
  readonly name: string;
  readonly area: Area;
  readonly strategy: string;
  /** Not known once the mission has ended. */
  readonly simulated?: boolean;
  /** Cells neither covered nor known to be barred. Some may turn out to be holes, or out of reach. */
  readonly open: number;
  /** From 0 to 1. */
  readonly progress: number;
  readonly robots: readonly RobotStatus[];
  readonly keepOuts: readonly { readonly zone: string; readonly from: Cell; readonly to: Cell; readonly by: string }[];
  readonly waits: readonly (Omit<Wait, "remedies"> & { readonly advice: string })[];
}

export const missionStatus = (live: LiveMission): Effect.Effect<Status, BusError, Bus> =>
  Effect.map(
    Effect.all({
      simulated: isSimulated(live.mission),
      served: hasEnded(live.state) ? Effect.succeed(false) : isServed(live.mission),
    }),
    (facts) => statusOf(live, facts),
  );

/** `facts` are the two things that the log does not tell. */
export function statusOf({ mission, state }: LiveMission, facts: { simulated: boolean; served: boolean }): Status {
  const { status, why, covered, holes, moves, turns, events, seconds, robots, floor } = summaryOf(state);
  const { name, area, strategy } = state.created;
  const open = openCells(state);
  const progress = shareCovered(state);
  return {
    ...{ mission, name, status, ...(why === undefined ? {} : { why }), area, strategy },
    ...(hasEnded(state) ? {} : { simulated: facts.simulated }),
    ...{ covered, holes, open, progress, moves, turns, events, seconds },
    ...(floor && { floor }),
    robots: state.robots.map((robot) => ({
      ...robots[robot.index]!,
      status: wordOf(activityOf(state, robot)),
      cell: cellAt(area, robot.cell),
      ...(floor && { at: centreOf(area, cellAt(area, robot.cell)) }),
    })),
    keepOuts: [...state.keepOuts.values()].map(({ zone, from, to, by }) => ({ zone, from, to, by })),
    waits: waitsOf(state, facts.served).map(({ kind, text, remedies, ...robot }) => ({
      kind,
      text,
      advice: adviceOf(mission, remedies),
      ...robot,
    })),
  };
}

const wordOf = (activity: Activity): RobotStatus["status"] =>
  activity === "ended" ? "idle" : activity === "held" ? "waiting" : activity;
