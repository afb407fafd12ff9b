import { cellsTouched } from "../../core/body/index.ts";
import type { Run } from "../../core/curve/index.ts";
import { type Cell, contains, formatCell, indexOf } from "../../core/grid/index.ts";
import { LIMITS } from "../../core/limits/index.ts";
import type { Message, MissionEvent } from "../events/index.ts";
import { hasStem, sourceStemOf } from "./authors.ts";
import { heldCells } from "./cells.ts";
import { sizeProblem } from "./floor.ts";
import { logicOf } from "./logic.ts";
import { isPatch } from "./patch.ts";
import type { MissionState } from "./state.ts";

/** Why a well-formed message cannot join this mission's log, or nothing when it can. */
export function objection(state: MissionState | undefined, { source, cause, event }: Message): string | undefined {
  const stem = sourceStemOf(event.type, state?.upgradedTo);
  if (!hasStem(source, stem)) return `${event.type} comes from ${stem}, not from ${source}`;
  if (state === undefined)
    return event.type === "MissionCreated" ? ofCreation(event) : "the mission does not exist yet";
  if (cause > state.seq) return `its cause, event ${cause}, has not happened`;
  for (const name of robotsOf(event)) if (!state.robotsByName.has(name)) return `the mission has no robot "${name}"`;
  for (const cell of cellsOf(event))
    if (!contains(state.area, cell[0], cell[1])) return `${formatCell(cell)} lies outside the area`;
  for (const run of runsOf(event)) if (run[1] > state.covered.length) return "a run goes past the end of the curve";
  if ("scan" in event && event.scan !== undefined && isPatch(event.scan) !== (state.floor !== undefined))
    return `its scan is not that of a ${state.floor === undefined ? "grid" : "floor"} mission`;
  return inPresentState(state, event);
}

function ofCreation({ area, robots, floor }: Extract<MissionEvent, { type: "MissionCreated" }>): string | undefined {
  if (robots.some(({ start }) => !contains(area, ...start))) return "a robot starts outside the area";
  if (new Set(robots.map(({ name }) => name)).size < robots.length) return "two robots have one name";
  if (new Set(robots.map(({ start }) => indexOf(area, start))).size < robots.length) return "two robots have one start";
  return floor && sizeProblem(area, floor)?.problem;
}

function inPresentState(state: MissionState, event: MissionEvent): string | undefined {
  switch (event.type) {
    case "MissionCreated":
      return "the mission exists already";
    case "PriorMapGiven":
    case "MissionStarted":
      return state.phase === "created" ? undefined : "the mission has started already";
    case "MissionUpgraded":
      return event.logic > logicOf(state) ? undefined : `the mission runs under logic ${logicOf(state)} already`;
    case "KeepOutAdded":
      return state.keepOuts.has(event.zone) ? `there is a keep-out zone "${event.zone}" already` : undefined;
    case "KeepOutLifted":
      return state.keepOuts.has(event.zone) ? undefined : `there is no keep-out zone "${event.zone}"`;
    case "RobotAdded": {
      if (state.robotsByName.has(event.robot)) return `the mission has a robot "${event.robot}" already`;
      if (state.robots.length >= LIMITS.robots) return `a mission has at most ${LIMITS.robots} robots`;
      const cell = indexOf(state.area, event.start);
      const under = new Set(state.floor ? cellsTouched(state.area, [cell], state.floor.radius) : [cell]);
      if ([...under].some((each) => state.barriers[each] !== 0)) return `${formatCell(event.start)} is blocked`;
      const holder = state.robots.find((robot) => heldCells(state, robot).some((each) => under.has(each)));
      return holder && `${formatCell(event.start)} is reserved for ${holder.name}`;
    }
    case "RobotHalted":
    case "RobotLocated":
      // Both free the robot's cells, which is safe only once no grant can still be on its way.
      return state.robotsByName.get(event.robot)!.recalled ? undefined : `${event.robot} was not recalled`;
    case "WorkHandedOver":
      return event.sector < state.sectors.length ? undefined : `there is no sector ${event.sector}`;
    case "WorkSwapped": {
      const takers = new Set(event.swaps.map(({ robot }) => robot));
      const givers = new Set(event.swaps.map(({ from }) => from).filter((name) => takers.has(name)));
      return givers.size === event.swaps.length ? undefined : "the robots do not swap among themselves";
    }
    default:
      return undefined;
  }
}

function robotsOf(event: MissionEvent): readonly string[] {
  switch (event.type) {
    case "RobotAdded":
      return [];
    case "HoleDetected":
    case "HoleCleared":
      return [event.by];
    case "WorkHandedOver":
      return [event.from, event.to];
    case "RobotGaveWay":
      return [event.robot, event.to];
    case "WorkSwapped":
      return event.swaps.map(({ robot }) => robot);
    case "SectorsAssigned":
      return event.sectors.map(({ robot }) => robot);
    default:
      return "robot" in event ? [event.robot] : [];
  }
}

function cellsOf(event: MissionEvent): readonly Cell[] {
  switch (event.type) {
    case "RobotAdded":
      return [event.start];
    case "KeepOutAdded":
      return [event.from, event.to];
    case "RobotFlagged":
      return event.near;
    case "MovePlanned":
      return [event.from, ...event.route];
    case "MoveDispatched":
    case "RobotGaveWay":
      return event.route;
    case "WorkSwapped":
      return event.swaps.flatMap(({ route }) => route);
    default:
      return "cell" in event && event.cell !== undefined ? [event.cell] : [];
  }
}

function runsOf(event: MissionEvent): readonly Run[] {
  if (event.type === "SectorsAssigned") return event.sectors.flatMap(({ runs }) => runs);
  return event.type === "WorkHandedOver" ? event.runs : [];
}
