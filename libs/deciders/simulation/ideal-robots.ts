import { distanceBetween, turnBetween } from "../../core/body/index.ts";
import { cellAt, directionOf, type Grid } from "../../core/grid/index.ts";
import type { Entry, Message, MissionEvent } from "../../mission/events/index.ts";
import type { RobotFailure } from "../../mission/settings/index.ts";
import { awaitsMerge, hasEnded, type MissionState, type Robot, robotNamed } from "../../mission/state/index.ts";
import { Contact } from "./contact.ts";
import { pacesOf } from "../strategies/index.ts";
import { idealLaser, scanAt } from "./scan.ts";

const STRAIGHT_MS = 1000;

export interface RobotBehaviour {
  readonly failures?: readonly RobotFailure[] | undefined;
  /** By how much a robot's next move takes longer than usual. */
  readonly slowness?: ((robot: Robot) => number) | undefined;
}

/**
 * Robots that obey at once and are never misread, in place of both the simulator service and pose-ingest. Call the
 * result with every entry: it hands `report` what the robots will have to tell, and how soon.
 */
export function idealRobots(
  world: Grid,
  { failures = [], slowness }: RobotBehaviour,
  report: (afterMs: number, message: Message) => void,
): (state: MissionState, entry: Entry) => void {
  /** By robot: how many events it has told, and whether the last is still on its way. */
  const told: number[] = [];
  const busy: boolean[] = [];
  /** By robot. V8 would hash a new string again for each event. */
  const sources: string[] = [];
  const lastMoves = new Map(failures.map(({ robot, afterMoves }) => [robot, afterMoves]));
  const laser = idealLaser(world);
  const contact = new Contact(world);
  let paces: readonly number[] = [];
  /** On a grid, the quickest robot sets the unit of time. */
  const paceOf = (state: MissionState, robot: Robot): number => {
    if (state.floor !== undefined) return 1;
    if (paces.length !== state.robots.length) paces = pacesOf(state);
    return paces[robot.index]!;
  };

  const tell = (robot: Robot, afterMs: number, event: MissionEvent): void => {
    const position = (told[robot.index] = (told[robot.index] ?? 0) + 1);
    busy[robot.index] = true;
    const source = (sources[robot.index] ??= `pose-ingest/${robot.name}`);
    report(afterMs, { source, position, cause: 0, event });
  };
  const arrive = (state: MissionState, robot: Robot, index: number, afterMs: number): void => {
    const cell = cellAt(state.area, index);
    if (state.floor !== undefined) contact.drives(state.floor, robot, index);
    tell(robot, afterMs, {
      type: "RobotArrived",
      robot: robot.name,
      step: robot.step + 1,
      cell,
      scan: state.floor === undefined ? scanAt(world, cell) : laser(state, state.floor, index),
    });
  };
  const drive = (state: MissionState, robot: Robot): void => {
    if (busy[robot.index] === true || robot.lostWhy !== undefined) return;
    // Its next patch is worked out now, and should not repeat the last.
    if (state.floor !== undefined && robot.step >= 0 && awaitsMerge(robot)) return;
    const next = robot.granted[0];
    if (robot.step < 0) arrive(state, robot, robot.cell, 0);
    else if (robot.step >= (lastMoves.get(robot.name) ?? Infinity))
      tell(robot, 0, { type: "RobotLost", robot: robot.name, why: "it broke down", halted: true });
    else if (robot.recalled) tell(robot, 0, { type: "RobotHalted", robot: robot.name });
    else if (next !== undefined && !state.paused && !robot.stopped)
      arrive(state, robot, next, moveMs(state, robot, next) * paceOf(state, robot) * (slowness?.(robot) ?? 1));
  };

  return (state, { source, event }) => {
    if (hasEnded(state)) return;
    if (event.type === "MissionStarted" || event.type === "MissionResumed")
      for (const robot of state.robots) drive(state, robot);
    if (!("robot" in event) || event.type === "MovePlanned") return;
    if (event.type === "ScanMerged" && state.floor === undefined) return;
    const robot = robotNamed(state, event.robot);
    if (source === sources[robot.index]) {
      busy[robot.index] = false;
      if (state.floor !== undefined) contact.stands(robot, robot.cell);
    }
    drive(state, robot);
  };
}

function moveMs({ area, created }: MissionState, robot: Robot, to: number): number {
  if (created.floor !== undefined) {
    const { topSpeed = created.floor.topSpeed, turnRate = created.floor.turnRate } = robot;
    const radians = robot.previous < 0 ? 0 : turnBetween(area, robot.previous, robot.cell, to);
    return 1000 * ((distanceBetween(area, robot.cell, to) * area.cellMetres) / topSpeed + radians / turnRate);
  }
  const heading = directionOf(area, robot.cell, to);
  const eighths = robot.previous < 0 ? 0 : Math.abs(heading - directionOf(area, robot.previous, robot.cell));
  const quarterTurns = Math.min(eighths, 8 - eighths) / 2;
  return STRAIGHT_MS * ((heading % 2 === 0 ? 1 : Math.SQRT2) + quarterTurns * created.turnCost);
}
