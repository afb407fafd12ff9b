import { turnBetween } from "../../core/body/index.ts";
import { type Cell, directionOf, indexOf } from "../../core/grid/index.ts";
import type { EventOf, MissionEvent } from "../events/index.ts";
import { markCovered, markSensed, updateWreck } from "./cells.ts";
import { sweepLeg } from "./floor-cells.ts";
import { awaitsMerge, inService, type WritableState, NO_SCAN_YET, type WritableRobot, robotNamed } from "./state.ts";

type RobotEvent = Exclude<Extract<MissionEvent, { robot: string }>, EventOf<"RobotAdded" | "MovePlanned">>;

/**
 * Asks a standing robot's planner for a route. Call it wherever a robot may be left without one.
 * Asking once too often is harmless: dispatch ignores a plan for a robot that has a route.
 */
export function ask(state: WritableState, robot: WritableRobot): void {
  if (state.phase !== "covering" && state.phase !== "returning") return;
  if (!inService(robot) || robot.granted.length > 0 || robot.recalled || robot.askedSeq === state.seq) return;
  if (awaitsMerge(robot)) return;
  robot.idle = false;
  robot.askedSeq = state.seq;
  state.asked.push(robot);
}

/**
 * What one robot sees can open a way to another's work. Scans are too many to ask the idle after each, so they are
 * asked once all are idle, before the mission can end.
 */
export function askAgainAtRest(state: WritableState, changedSeq: number): void {
  if (state.robots.some((robot) => inService(robot) && !robot.idle)) return;
  for (const robot of state.robots) if (robot.idle && robot.finishedSeq < changedSeq) ask(state, robot);
}

export function evolveRobot(state: WritableState, event: RobotEvent, cause: number): void {
  const robot = robotNamed(state, event.robot);
  apply(state, robot, event, cause);
  if (robot.unseen && isAccountedFor(robot)) {
    robot.unseen = robot.untraced = false;
    state.locating--;
  }
  if (!inService(robot)) robot.idle = false;
  updateWreck(state, robot);
}

function isAccountedFor({ status, untraced, halted, lostWhy }: WritableRobot): boolean {
  if (status === "lost") return halted || !untraced;
  // By withdrawing a robot that could not be found, an operator says that it is out of the way.
  if (status === "withdrawn") return lostWhy !== undefined || !untraced;
  return status === "active";
}

/** The record may have lost the robot's latest moves, or its return, so no robot moves until it is accounted for. */
export function doubtPosition(state: WritableState, robot: WritableRobot): void {
  robot.commandSeq = state.seq;
  if (robot.status === "withdrawn") return;
  if (!robot.unseen) state.locating++;
  robot.untraced ||= robot.lostWhy === undefined;
  robot.unseen = true;
  robot.status = "flagged";
  robot.idle = false;
  updateWreck(state, robot);
}

function apply(state: WritableState, robot: WritableRobot, event: RobotEvent, cause: number): void {
  switch (event.type) {
    case "RobotArrived":
      if (robot.status === "locating") robot.status = "active";
      if (event.step > 0) state.counts.moves++;
      robot.step = event.step;
      if (event.retraced === undefined) robot.granted.shift();
      else [robot.granted, robot.near, robot.commandSeq] = [[], [], state.seq];
      return place(state, robot, event);
    case "RobotScanned":
      return takeScan(state, robot, event.cell, event.scan);
    case "ScanMerged": {
      const awaited = awaitsMerge(robot);
      robot.mergedSeq = cause;
      while (state.unmerged.length > 0 && state.unmerged[0]!.seq <= cause) state.unmerged.shift();
      if (awaited && robot.routeEnds) ask(state, robot);
      return;
    }
    case "SectorFinished":
      if (cause !== robot.askedSeq) return;
      if (cause < robot.workSeq || cause < state.reopenedSeq) return ask(state, robot);
      robot.askedSeq = 0;
      robot.finishedSeq = cause;
      robot.idle = true;
      return;
    case "MoveDispatched":
      // This grant crossed the news of the robot's loss, and is never sent.
      if (robot.halted) return;
      for (const cell of event.route) robot.granted.push(indexOf(state.area, cell));
      robot.routeEnds = event.final;
      robot.idle = false;
      robot.askedSeq = 0;
      robot.commandSeq = state.seq;
      return;
    case "RobotGaveWay":
      robot.routeEnds = false;
      robot.idle = false;
      robot.askedSeq = 0;
      return;
    case "RouteDropped":
      robot.routeEnds = true;
      return ask(state, robot);
    case "RouteRecalled":
      robot.recalled = true;
      robot.commandSeq = state.seq;
      return;
    case "RobotHalted":
      if (event.cell !== undefined) moveTo(state, robot, indexOf(state.area, event.cell), true);
      standStill(state, robot);
      return ask(state, robot);
    case "RobotFlagged":
      if (robot.status !== "withdrawn") robot.status = "flagged";
      robot.near = event.near.map((cell) => indexOf(state.area, cell));
      robot.halted = false;
      robot.commandSeq = state.seq;
      return;
    case "RobotLost":
      if (robot.status !== "withdrawn") robot.status = "lost";
      robot.lostWhy = event.why;
      robot.halted = event.halted;
      if (event.halted) robot.granted = [];
      robot.commandSeq = state.seq;
      return;
    case "RobotLocated":
      if (robot.status !== "withdrawn") robot.status = "active";
      robot.step = Math.max(robot.step, 0);
      robot.lostWhy = undefined;
      standStill(state, robot);
      return place(state, robot, event);
    case "RobotStopped":
    case "RobotReleased":
      robot.stopped = event.type === "RobotStopped";
      robot.commandSeq = state.seq;
      return ask(state, robot);
    case "RobotWithdrawn":
      robot.status = "withdrawn";
      robot.stopped = false;
      robot.commandSeq = state.seq;
      return;
  }
}

/** On a floor, a smaller change of heading is a bend in a line, and is not counted as a turn. */
const LEAST_TURN_RADIANS = 0.26;

function isTurn({ area, floor }: WritableState, before: number, at: number, after: number): boolean {
  if (floor !== undefined) return turnBetween(area, before, at, after) > LEAST_TURN_RADIANS;
  return directionOf(area, before, at) !== directionOf(area, at, after);
}

/** `drove` is false for a robot that was found there, and may have come by any way. */
function moveTo(state: WritableState, robot: WritableRobot, cell: number, drove: boolean): void {
  if (cell === robot.cell) return;
  if (state.floor !== undefined && drove) sweepLeg(state, state.floor, robot, robot.cell, cell);
  if (robot.previous >= 0 && isTurn(state, robot.previous, robot.cell, cell)) robot.turns++;
  robot.previous = robot.cell;
  robot.cell = cell;
}

function place(state: WritableState, robot: WritableRobot, event: EventOf<"RobotArrived" | "RobotLocated">): void {
  const cell = indexOf(state.area, event.cell);
  moveTo(state, robot, cell, event.type === "RobotArrived");
  robot.placedSeq = NO_SCAN_YET;
  markSensed(state, cell, 0);
  if (event.scan !== undefined) takeScan(state, robot, event.cell, event.scan);
}

function takeScan(state: WritableState, robot: WritableRobot, cell: Cell, scan: string): void {
  state.unmerged.push({ seq: state.seq, robot: robot.name, cell, scan });
  if (robot.placedSeq === NO_SCAN_YET) robot.placedSeq = state.seq;
  robot.scan = scan;
  markCovered(state, robot);
}

/** The robot is known to stand still, so it needs no cell but its own. */
function standStill(state: WritableState, robot: WritableRobot): void {
  robot.granted = [];
  robot.near = [];
  robot.recalled = false;
  robot.halted = false;
  robot.untraced = false;
  robot.routeEnds = true;
  robot.commandSeq = state.seq;
}
