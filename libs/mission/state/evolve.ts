import { indexOf } from "../../core/grid/index.ts";
import type { Entry, EventOf } from "../events/index.ts";
import { clearHole, eachInZone, giveRuns, markSensed, mergeScan, setBarriers } from "./cells.ts";
import { mergePatch, obscureLeg } from "./floor-cells.ts";
import { mergePriorMap } from "./prior-map.ts";
import { ask, askAgainAtRest, doubtPosition, evolveRobot } from "./robots.ts";
import { addRobot, Barrier, type WritableState, type Phase, robotNamed } from "./state.ts";

/** Folds the next entry of the log into the state. */
export function evolve(state: WritableState, entry: Entry): void {
  state.seq = entry.seq;
  state.atMs = entry.atMs;
  if (state.asked.length > 0) state.asked = [];
  apply(state, entry);
  if (state.reopenedSeq === entry.seq) for (const robot of state.robots) if (robot.idle) ask(state, robot);
  if (state.floor !== undefined) askAgainAtRest(state, state.floor.changedSeq);
}

function apply(state: WritableState, { event, cause }: Entry): void {
  switch (event.type) {
    case "MissionCreated":
    case "MovePlanned":
      return;
    case "PriorMapGiven":
      return mergePriorMap(state, event);
    case "MissionStarted":
      state.phase = "started";
      return;
    case "SectorsAssigned":
      for (const { robot, runs } of event.sectors) giveRuns(state, runs, robotNamed(state, robot).sector);
      return enter(state, "covering");
    case "ReturnOrdered":
      if (state.floor !== undefined) giveOwnStarts(state);
      return enter(state, "returning");
    case "MissionPaused":
    case "MissionResumed":
      state.paused = event.type === "MissionPaused";
      return renewCommands(state);
    case "MissionCompleted":
      return end(state, "completed", undefined);
    case "MissionFailed":
      return end(state, "failed", event.why);
    case "MissionAborted":
      return end(state, "aborted", `aborted by ${event.by}`);
    case "LogRestored":
      state.generation = event.generation;
      for (const robot of state.robots) doubtPosition(state, robot);
      return;
    case "MissionUpgraded":
      state.upgradedTo = event.logic;
      // The rest of each route was known to the old dispatch alone.
      for (const robot of state.robots) {
        robot.routeEnds = true;
        ask(state, robot);
      }
      return;
    case "RobotAdded":
      return addRobot(state, event.robot, event);
    case "KeepOutAdded":
      state.keepOuts.set(event.zone, event);
      return eachInZone(state, event, (cell) => setBarriers(state, cell, Barrier.keepOut, 0));
    case "KeepOutLifted":
      return liftKeepOut(state, event.zone);
    case "HoleDetected":
      return markSensed(state, indexOf(state.area, event.cell), Barrier.hole);
    case "HoleCleared":
      return clearHole(state, indexOf(state.area, event.cell));
    case "ScanMerged":
      if (state.floor === undefined) mergeScan(state, event);
      else mergePatch(state, state.floor, event);
      return evolveRobot(state, event, cause);
    case "RouteDropped":
      if (state.floor !== undefined && event.cell !== undefined)
        obscureLeg(state, state.floor, robotNamed(state, event.robot).cell, indexOf(state.area, event.cell));
      return evolveRobot(state, event, cause);
    case "WorkHandedOver": {
      const robot = robotNamed(state, event.to);
      giveRuns(state, event.runs, robot.sector, event.sector);
      robot.workSeq = state.seq;
      if (robot.idle) ask(state, robot);
      return;
    }
    case "WorkSwapped":
      return swapWork(state, event);
    default:
      return evolveRobot(state, event, cause);
  }
}

function enter(state: WritableState, phase: Phase): void {
  state.phase = phase;
  for (const robot of state.robots) ask(state, robot);
}

/** Bodies can pass each other, so each robot makes for its own start, whichever sector it has by now. */
function giveOwnStarts({ sectors }: WritableState): void {
  const starts = sectors.map(({ home }) => home);
  for (const sector of sectors) sector.home = starts[sector.robot.index]!;
}

function end(state: WritableState, phase: Phase, why: string | undefined): void {
  state.phase = phase;
  state.why = why;
  renewCommands(state);
}

function renewCommands(state: WritableState): void {
  for (const robot of state.robots) robot.commandSeq = state.seq;
}

function liftKeepOut(state: WritableState, name: string): void {
  const zone = state.keepOuts.get(name);
  if (zone === undefined) return;
  state.keepOuts.delete(name);
  eachInZone(state, zone, (cell) => setBarriers(state, cell, 0, Barrier.keepOut));
  for (const other of state.keepOuts.values())
    eachInZone(state, other, (cell) => setBarriers(state, cell, Barrier.keepOut, 0));
}

function swapWork(state: WritableState, { swaps }: EventOf<"WorkSwapped">): void {
  const sectors = swaps.map(({ from }) => robotNamed(state, from).sector);
  swaps.forEach(({ robot: name, route }, index) => {
    const robot = robotNamed(state, name);
    robot.sector = sectors[index]!;
    robot.sector.robot = robot;
    robot.workSeq = state.seq;
    robot.idle = false;
    robot.askedSeq = 0;
    robot.routeEnds = route.length === 0;
    if (robot.routeEnds) ask(state, robot);
  });
}
