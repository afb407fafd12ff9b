import { type AreaCurve, areaCurve, curveOfSquares } from "../../core/curve/index.ts";
import { type Area, type Cell, indexOf } from "../../core/grid/index.ts";
import type { ReadOnly } from "../../core/read-only/index.ts";
import type { EventOf } from "../events/index.ts";
import { initialFloor, type WritableFloor } from "./floor.ts";

/** Why no route may lead through a cell. A cell can have several of these bits. */
export const Barrier = {
  hole: 1,
  /** A scan from next door could not see it. */
  obscured: 2,
  /** The prior map has it blocked, and nothing has sensed it. */
  prior: 4,
  keepOut: 8,
  /** A robot that is out of service may be on it. */
  wreck: 16,
} as const;

/** Greater than any seq. Below 2^30, so that V8 stores it unboxed. */
export const NO_SCAN_YET = 2 ** 30 - 1;

/** A share of the work. Each robot has exactly one, and robots that meet may swap theirs. */
export interface WritableSector {
  readonly id: number;
  robot: WritableRobot;
  /** How many of its cells are open: see `isOpen`. */
  open: number;
  /** The start cell to which its robot returns. */
  home: number;
}

export interface WritableRobot {
  readonly index: number;
  readonly name: string;
  /** Metres a second, and radians a second on the spot. On a grid they are known only if robots differ. */
  readonly topSpeed: number | undefined;
  readonly turnRate: number | undefined;
  status: "locating" | "active" | "flagged" | "lost" | "withdrawn";
  /** Not seen since the mission began, or since its log was restored. */
  unseen: boolean;
  /** It may have driven on in a part of the log that was lost, so it may be anywhere. The others wait even when it is lost. */
  untraced: boolean;
  /** Held still by an operator. */
  stopped: boolean;
  sector: WritableSector;
  /** The last cell at which it arrived, and the one before that (-1 at first). */
  cell: number;
  previous: number;
  /** The step number of its last arrival: -1 until it is located. */
  step: number;
  /** Cells that it may drive on to, in order. */
  granted: number[];
  /** Whether the planned route ends with what is granted. */
  routeEnds: boolean;
  /** Told to halt, and not yet known to have done so. */
  recalled: boolean;
  /** Why the mission stopped waiting for it, until it is located again. */
  lostWhy: string | undefined;
  /** Lost, but known to be at rest on its last cell. */
  halted: boolean;
  /** Has nothing to do. */
  idle: boolean;
  /** Cells beyond its grant that it may have strayed on. */
  near: readonly number[];
  /** The cells that it bars while out of service. */
  wreck: readonly number[];
  /** Its latest scan, and the event that brought the latest one that the registry has merged. */
  scan: string | undefined;
  mergedSeq: number;
  /** The event that brought its first scan from its present cell, or `NO_SCAN_YET`. */
  placedSeq: number;
  /** The event that its planner has yet to answer, or 0. */
  askedSeq: number;
  /** The event to which its planner last answered that it has nothing to do. */
  finishedSeq: number;
  /** The last event that gave it more work. */
  workSeq: number;
  /** The last event that changed its command, and so that command's number. */
  commandSeq: number;
  /** How many cells it was the first to cover. */
  firstVisits: number;
  /** How many of its moves changed its heading. */
  turns: number;
}

/** A scan, and the event that brought it. */
export interface ScanReport {
  readonly seq: number;
  readonly robot: string;
  readonly cell: Cell;
  readonly scan: string;
}

export type Phase = "created" | "started" | "covering" | "returning" | "completed" | "failed" | "aborted";

/** What the log says so far. Cells are numbered by `indexOf`. `evolve` changes it in place. */
export interface WritableState {
  readonly created: EventOf<"MissionCreated">;
  readonly createdAtMs: number;
  readonly area: Area;
  /** Only in a floor mission. */
  readonly floor: WritableFloor | undefined;
  /** On a floor, it runs through squares as wide as a lane. */
  readonly curve: AreaCurve;
  seq: number;
  atMs: number;
  /** Of the mission's stream: 1, unless it was rebuilt. */
  generation: number;
  /** The logic that took the mission over last, if any did. */
  upgradedTo: number | undefined;
  phase: Phase;
  paused: boolean;
  /** Why the mission failed or was aborted. */
  why: string | undefined;
  readonly robots: WritableRobot[];
  readonly robotsByName: Map<string, WritableRobot>;
  readonly sectors: WritableSector[];
  /** How many robots are `unseen`. No robot moves until this is 0. */
  locating: number;
  /** By cell: its `Barrier` bits; 1 once sensed; 1 once covered; its sector's id; 1 where the prior map has it free. */
  readonly barriers: Uint8Array;
  readonly sensed: Uint8Array;
  readonly covered: Uint8Array;
  readonly owner: Uint16Array;
  priorFree: Uint8Array | undefined;
  readonly keepOuts: Map<string, EventOf<"KeepOutAdded">>;
  /** How often each hole has cleared. */
  readonly clearings: Map<number, number>;
  /** The scans that the registry has yet to merge, oldest first. */
  readonly unmerged: ScanReport[];
  /** The last event that took a barrier away. Between such events, what is out of reach stays out of reach. */
  reopenedSeq: number;
  readonly counts: { covered: number; holes: number; moves: number };
  /** The robots whose planners must answer the latest event. */
  asked: WritableRobot[];
}

// Outside this folder there are only these views, so that nothing but an event can change the state.
export type MissionState = ReadOnly<WritableState>;
export type Robot = ReadOnly<WritableRobot>;
export type Sector = ReadOnly<WritableSector>;

export function initialState(created: EventOf<"MissionCreated">, atMs: number): WritableState {
  const cells = created.area.width * created.area.height;
  const floor = created.floor && initialFloor(created.area, created.floor);
  const state: WritableState = {
    created,
    createdAtMs: atMs,
    area: created.area,
    floor,
    curve: floor ? curveOfSquares(created.area, floor.lane) : areaCurve(created.area),
    seq: 1,
    atMs,
    generation: 1,
    upgradedTo: undefined,
    phase: "created",
    paused: false,
    why: undefined,
    robots: [],
    robotsByName: new Map(),
    sectors: [],
    locating: 0,
    barriers: new Uint8Array(cells),
    sensed: new Uint8Array(cells),
    covered: new Uint8Array(cells),
    owner: new Uint16Array(cells),
    priorFree: undefined,
    keepOuts: new Map(),
    clearings: new Map(),
    unmerged: [],
    reopenedSeq: 0,
    counts: { covered: 0, holes: 0, moves: 0 },
    asked: [],
  };
  for (const robot of created.robots) addRobot(state, robot.name, robot);
  state.sectors[0]!.open = cells;
  return state;
}

type NewRobot = Pick<EventOf<"RobotAdded">, "start" | "topSpeed" | "turnRate">;

export function addRobot(state: WritableState, name: string, given: NewRobot): void {
  const cell = indexOf(state.area, given.start);
  const sector = { id: state.sectors.length, open: 0, home: cell } as WritableSector;
  sector.robot = {
    index: state.robots.length,
    name,
    topSpeed: given.topSpeed ?? state.created.floor?.topSpeed,
    turnRate: given.turnRate ?? state.created.floor?.turnRate,
    status: "locating",
    unseen: true,
    untraced: false,
    stopped: false,
    sector,
    cell,
    previous: -1,
    step: -1,
    granted: [],
    routeEnds: true,
    recalled: false,
    lostWhy: undefined,
    halted: false,
    idle: false,
    near: [],
    wreck: [],
    scan: undefined,
    mergedSeq: 0,
    placedSeq: NO_SCAN_YET,
    askedSeq: 0,
    finishedSeq: 0,
    workSeq: 0,
    commandSeq: state.seq,
    firstVisits: 0,
    turns: 0,
  };
  state.sectors.push(sector);
  state.robots.push(sector.robot);
  state.robotsByName.set(name, sector.robot);
  state.locating++;
}

export function robotNamed<Named extends Robot>(
  state: { readonly robotsByName: ReadonlyMap<string, Named> },
  name: string,
): Named {
  const robot = state.robotsByName.get(name);
  if (robot === undefined) throw new RangeError(`The mission has no robot "${name}"`);
  return robot;
}

export const inService = (robot: Robot): boolean => robot.status === "active" && !robot.stopped;

/** Nothing is decided for a robot until the map has what it saw on arriving. */
export const awaitsMerge = (robot: Robot): boolean => robot.mergedSeq < robot.placedSeq;

export const hasEnded = ({ phase }: MissionState): boolean =>
  phase === "completed" || phase === "failed" || phase === "aborted";

/** Dispatch grants no cell to any robot. */
export const isFleetHeld = (state: MissionState): boolean => state.paused || state.locating > 0;

/** An open cell is not covered, and not known to be barred. It may turn out to be a hole, or out of reach. */
export const isOpen = (state: MissionState, cell: number): boolean =>
  state.covered[cell] === 0 && state.barriers[cell] === 0;

/** Even a strategy that cuts the corners of holes never brushes past a keep-out zone or a robot out of service. */
export const needsClearance = (state: MissionState, cell: number): boolean =>
  (state.barriers[cell]! & (Barrier.keepOut | Barrier.wreck)) !== 0;

/** Whether a robot may be sent on to the cell: it was sensed free in this mission, and nothing bars it. */
export const isClear = (state: MissionState, cell: number): boolean =>
  state.sensed[cell] === 1 && state.barriers[cell] === 0;
