import type { Robot } from "../../mission/state/index.ts";

/** A robot as dispatch sees it. This runs ahead of the log, which has yet to show dispatch's latest events. */
export interface Mover {
  readonly robot: Robot;
  /** The planned cells that are not granted yet, last first. */
  route: number[];
  /** How many cells of `route` a planner chose. On a floor, dispatch may put others before them. */
  planned: number;
  /** Beside `route`, on a floor: the turn of each leg that is part of a manoeuvre, and `Infinity` or nothing for the rest. */
  turns: readonly number[];
  /** The granted cells at which it has not arrived yet, in order. */
  granted: number[];
  recalled: boolean;
  /** The places reserved for it. */
  holds: readonly number[];
  /** What it queues for, or -1. */
  awaited: number;
  /** The last robot that kept it standing since its latest grant. */
  waitedFor: string | undefined;
  /** How many of its swaps the log has yet to show. */
  swapsInFlight: number;
  /** Plans that answer earlier events than this were made for another sector or phase. */
  plansFromSeq: number;
}

export const newMover = (robot: Robot): Mover => ({
  robot,
  route: [],
  planned: 0,
  turns: [],
  granted: [...robot.granted],
  recalled: robot.recalled,
  holds: [],
  awaited: -1,
  waitedFor: undefined,
  swapsInFlight: 0,
  plansFromSeq: 0,
});

export const NOBODY: readonly Mover[] = [];

/** `route` is last first. */
export function setRoute(mover: Mover, route: number[]): void {
  mover.route = route;
  mover.planned = route.length;
  if (mover.turns.length > 0) mover.turns = [];
}

/** Where its grant ends, and the rest of its route begins. */
export const tipOf = ({ robot, granted }: Mover): number => granted.at(-1) ?? robot.cell;

/** The turn of its next leg, which is `Infinity` unless that is part of a manoeuvre. */
export const turnOf = ({ route, turns }: Mover): number => turns[route.length - 1] ?? Infinity;

export const isStanding = (mover: Mover): boolean => mover.granted.length === 0 && !mover.recalled;

/** It will stay where it is until it is given something to do. */
export const isParked = (mover: Mover): boolean =>
  mover.robot.idle && isStanding(mover) && mover.route.length === 0 && mover.swapsInFlight === 0;

export const isHeldUp = (mover: Mover): boolean => mover.awaited >= 0 && isStanding(mover);
