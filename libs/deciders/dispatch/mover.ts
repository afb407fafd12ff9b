import type { Robot } from "../../mission/state/index.ts";

/** A robot as dispatch sees it. This runs ahead of the log, which has yet to show dispatch's latest events. */
export interface Mover {
  readonly robot: Robot;
  /** The planned cells that are not granted yet, last first. */
  route: number[];
  /** The granted cells at which it has not arrived yet, in order. */
  granted: number[];
  recalled: boolean;
  /** The cells reserved for it. */
  holds: readonly number[];
  /** The cell that it queues for, or -1. */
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
  granted: [...robot.granted],
  recalled: robot.recalled,
  holds: [],
  awaited: -1,
  waitedFor: undefined,
  swapsInFlight: 0,
  plansFromSeq: 0,
});

export const isStanding = (mover: Mover): boolean => mover.granted.length === 0 && !mover.recalled;

/** It will stay where it is until it is given something to do. */
export const isParked = (mover: Mover): boolean =>
  mover.robot.idle && isStanding(mover) && mover.route.length === 0 && mover.swapsInFlight === 0;

export const isHeldUp = (mover: Mover): boolean => mover.awaited >= 0 && isStanding(mover);
