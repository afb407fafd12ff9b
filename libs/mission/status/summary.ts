import type { Grid } from "../../core/grid/index.ts";
import { Barrier, type MissionState, type Robot } from "../state/index.ts";
import { activityOf, type MissionStatus, statusOfMission } from "./activity.ts";
import { floorResultOf } from "./fates.ts";
import { type FloorResult, partOfSwept } from "./floor-result.ts";

export interface RobotSummary {
  readonly name: string;
  readonly status: Robot["status"] | "stopped";
  /** The cells that it was the first to cover. */
  readonly covered: number;
  /** Its part of the swept area, in a floor mission. */
  readonly sweptM2?: number;
  readonly moves: number;
  readonly turns: number;
}

export interface Summary {
  readonly status: MissionStatus;
  readonly why?: string;
  /** Only in a floor mission, whose cells are pixels and whose moves are legs. */
  readonly floor?: FloorResult;
  readonly covered: number;
  /** The cells found blocked. */
  readonly holes: number;
  /** The cells neither covered nor found blocked. After a complete mission: sealed off, kept out, or inside a wall. */
  readonly unreachable: number;
  /** How many of those are free floor. Only a simulation, which has the ground truth, can tell. */
  readonly unreachableFree?: number;
  readonly moves: number;
  readonly turns: number;
  readonly events: number;
  readonly seconds: number;
  readonly robots: readonly RobotSummary[];
}

export function summaryOf(state: MissionState, world?: Grid): Summary {
  let unreachable = 0;
  let unreachableFree = 0;
  for (let cell = 0; cell < state.covered.length; cell++) {
    if (state.covered[cell] === 1 || (state.barriers[cell]! & Barrier.hole) !== 0) continue;
    unreachable++;
    if (world?.blocked[cell] === 0) unreachableFree++;
  }
  const floor = state.floor && floorResultOf(state);
  return {
    status: statusOfMission(state),
    ...(state.why === undefined ? {} : { why: state.why }),
    ...(floor && { floor }),
    covered: state.counts.covered,
    holes: state.counts.holes,
    unreachable,
    ...(world === undefined ? {} : { unreachableFree }),
    moves: state.counts.moves,
    turns: state.robots.reduce((sum, robot) => sum + robot.turns, 0),
    events: state.seq,
    seconds: (state.atMs - state.createdAtMs) / 1000,
    robots: state.robots.map((robot) => ({
      name: robot.name,
      status: activityOf(state, robot) === "stopped" ? "stopped" : robot.status,
      covered: robot.firstVisits,
      ...(floor && { sweptM2: partOfSwept(floor, robot.firstVisits, state.counts.covered) }),
      moves: Math.max(robot.step, 0),
      turns: robot.turns,
    })),
  };
}
