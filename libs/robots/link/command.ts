import { cellAt, centreOf } from "../../core/grid/index.ts";
import { assert } from "../../core/invariant/index.ts";
import { cutsCorners, hasEnded, isLeg, type MissionState, type Robot } from "../../mission/state/index.ts";
import { toleranceOf } from "./floor.ts";
import type { Command, Waypoint } from "./messages.ts";

/** A mission, and how often its stream has been built: 1 for the original. */
export interface LinkedMission {
  readonly id: string;
  readonly generation: number;
}

/** A rebuilt log may be shorter than the lost one. Its commands still get higher numbers than the old ones. */
export const commandNumber = (mission: LinkedMission, seq: number): number => (mission.generation - 1) * 2 ** 36 + seq;

export function modeOf(state: MissionState, robot: Robot): Command["mode"] {
  if (hasEnded(state) || hasLeft(robot)) return "end";
  // A robot that was never seen on its start cell may have a wrong frame, so it is not moved at all.
  if (state.paused || robot.stopped || robot.step < 0) return "pause";
  return robot.recalled || robot.status !== "active" ? "halt" : "drive";
}

const hasLeft = (robot: Robot): boolean => robot.status === "withdrawn" && robot.granted.length === 0 && !robot.unseen;

const isRouteSafe = (state: MissionState, { cell: start, granted }: Robot): boolean =>
  granted.every(
    (cell, place) => state.sensed[cell] === 1 && isLeg(state, place === 0 ? start : granted[place - 1]!, cell),
  );

/** All that a robot has to know. It follows from the log alone, so any copy of dispatch sends the same. */
export function commandOf(mission: LinkedMission, state: MissionState, robot: Robot): Command {
  const { area } = state;
  const mode = modeOf(state, robot);
  assert(mode !== "drive" || isRouteSafe(state, robot), "a robot is sent only through adjacent cells that were sensed");
  const waypointOf = (index: number): Waypoint => {
    const cell = cellAt(area, index);
    const { x, y } = centreOf(area, cell);
    return { cell, x, y };
  };
  const command: Command = {
    mission: mission.id,
    number: commandNumber(mission, robot.commandSeq),
    mode,
    step: Math.max(robot.step, 0),
    route: [waypointOf(robot.cell), ...robot.granted.map(waypointOf)],
    grid: { cellMetres: area.cellMetres, yaw: area.origin.yaw },
    cutCorners: cutsCorners(state.created.strategy),
  };
  const { floor } = state.created;
  if (floor === undefined) return command;
  const { topSpeed = floor.topSpeed, turnRate = floor.turnRate } = robot;
  return { ...command, floor: { ...floor, topSpeed, turnRate, toleranceMetres: toleranceOf(floor.marginMetres) } };
}
