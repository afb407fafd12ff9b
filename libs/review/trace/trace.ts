import { gapToLeg } from "../../core/body/index.ts";
import { type Cell, indexOf } from "../../core/grid/index.ts";
import { endsMission, type Entry } from "../../mission/events/index.ts";
import type { Floor, MissionState } from "../../mission/state/index.ts";
import { likelyWay } from "./likely-way.ts";
import { LostMoves } from "./lost-moves.ts";

interface Placed {
  readonly robot: string;
  readonly x: number;
  readonly y: number;
}

interface Inferred {
  /** The robot turned up away from its route, and nothing shows how it got there. This is a way that it could have. */
  readonly inferred?: true;
}

export type TraceRecord =
  | ({ readonly type: "start" } & Placed)
  | ({ readonly type: "hole"; readonly at: number } & Placed)
  | ({ readonly type: "move"; readonly depart: number; readonly arrive: number; readonly retraced?: true } & Placed &
      Inferred)
  | { readonly type: "stop"; readonly robot: string; readonly at: number };

interface Track {
  cell: Cell;
  arrivedAt: number;
  granted: { readonly cell: Cell; readonly at: number }[];
  goneAt: number;
}

const NONE: readonly TraceRecord[] = [];

const isSame = (a: Cell, b: Cell): boolean => a[0] === b[0] && a[1] === b[1];

/** The index of the leg that a body on `cell` stands on, or -1. Of legs that overlap, it is the first. */
function legUnder({ area, radius }: Floor, way: readonly Cell[], cell: Cell): number {
  const stops = way.map((stop) => indexOf(area, stop));
  const gaps = stops.slice(1).map((to, leg) => gapToLeg(area, indexOf(area, cell), stops[leg]!, to));
  // Places are rounded to pixels, so a leg that is nearer by less than one is no nearer.
  return gaps.findIndex((gap) => gap < Math.min(radius, ...gaps) + 1);
}

/** What a robot has driven of its grant if it is on `cell`. On a floor, the last leg may end early. */
function grantUpTo({ floor }: MissionState, track: Track, cell: Cell): Track["granted"] {
  const { granted } = track;
  if (isSame(track.cell, cell)) return [];
  const ends = granted.map((grant) => grant.cell);
  const last = floor ? legUnder(floor, [track.cell, ...ends], cell) : ends.findIndex((end) => isSame(end, cell));
  return last < 0 ? [] : [...granted.slice(0, last), { cell, at: granted[last]!.at }];
}

const loggedSeconds = (state: MissionState): number => (state.atMs - state.createdAtMs) / 1000;

/**
 * Makes a mission's trace, when called with each entry and the state that has folded it. The log does not show when a
 * robot sets off, so a move departs at the earliest that it could have: once granted, and after the move before.
 * On a floor, a move is a leg.
 */
export function tracer(secondsOf = loggedSeconds): (state: MissionState, entry: Entry) => readonly TraceRecord[] {
  const tracks = new Map<string, Track>();
  /** From a restored log until all robots are accounted for. */
  let lost: LostMoves | undefined;
  let lastAt = 0;

  const start = (robot: string, cell: Cell): TraceRecord => {
    tracks.set(robot, { cell, arrivedAt: 0, granted: [], goneAt: 0 });
    return { type: "start", robot, x: cell[0], y: cell[1] };
  };
  const move = (robot: string, cell: Cell, at: number, retraced?: number, mark?: Inferred): readonly TraceRecord[] => {
    const track = tracks.get(robot)!;
    const grant = track.granted.shift();
    const depart = grant !== undefined && isSame(grant.cell, cell) ? Math.max(grant.at, track.arrivedAt) : at;
    track.cell = cell;
    track.arrivedAt = at;
    if (lost === undefined) return [{ type: "move", robot, x: cell[0], y: cell[1], depart, arrive: at, ...mark }];
    lost.add(robot, cell, retraced, mark?.inferred);
    return NONE;
  };
  /** A robot that was out of sight may have driven on along its grant, or have left it. */
  const relocate = (state: MissionState, robot: string, cell: Cell, at: number): TraceRecord[] => {
    const track = tracks.get(robot)!;
    track.granted = grantUpTo(state, track, cell);
    const moves = [...track.granted].flatMap((grant) => move(robot, grant.cell, at));
    // On a floor, the leg on which a robot halted stays reserved for it, so all that others remember came before.
    const command = state.floor === undefined ? 0 : Number.MAX_SAFE_INTEGER;
    for (const next of likelyWay(state, robot, track.cell))
      moves.push(...move(robot, next, at, command, { inferred: true }));
    return moves;
  };

  const recordsOf = (state: MissionState, event: Entry["event"], at: number): readonly TraceRecord[] => {
    switch (event.type) {
      case "LogRestored":
        (lost ??= new LostMoves(lastAt, at)).until = at;
        return NONE;
      case "MissionCreated":
        return event.robots.map((robot) => start(robot.name, robot.start));
      case "RobotAdded":
        return [start(event.robot, event.start)];
      case "HoleDetected":
        return [{ type: "hole", robot: event.by, x: event.cell[0], y: event.cell[1], at }];
      case "MoveDispatched":
        for (const cell of event.route) tracks.get(event.robot)!.granted.push({ cell, at });
        return NONE;
      case "RobotArrived":
        // Only a robot that stopped short on its first leg retraces a move under a command at step 0.
        if (event.step > 0 || event.retraced) return move(event.robot, event.cell, at, event.retraced);
        return state.floor === undefined ? NONE : relocate(state, event.robot, event.cell, at);
      case "RobotHalted":
        if (event.cell !== undefined) return relocate(state, event.robot, event.cell, at);
        tracks.get(event.robot)!.granted = [];
        return NONE;
      case "RobotLocated":
        return relocate(state, event.robot, event.cell, at);
      case "RobotLost":
      case "RobotWithdrawn":
        tracks.get(event.robot)!.goneAt = at;
        return NONE;
      default:
        if (!endsMission(event.type)) return NONE;
        // Only now is it certain that a lost robot will not come back.
        return state.robots
          .filter(({ status }) => status === "lost" || status === "withdrawn")
          .map(({ name }) => ({ type: "stop", robot: name, at: tracks.get(name)!.goneAt }));
    }
  };

  return (state, { event }) => {
    const at = secondsOf(state);
    const records = recordsOf(state, event, at);
    lastAt = at;
    if (lost === undefined || (state.locating > 0 && !endsMission(event.type))) return records;
    const moves = lost.records();
    lost = undefined;
    return [...moves, ...records];
  };
}
