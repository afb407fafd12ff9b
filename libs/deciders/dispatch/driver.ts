import type { Robot } from "../../mission/state/index.ts";

/** Dispatch's own record of a robot. It runs ahead of the log, which has yet to show dispatch's latest events. */
export interface Driver {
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

export const newDriver = (robot: Robot): Driver => ({
  robot,
  route: [],
  granted: [],
  recalled: false,
  holds: [],
  awaited: -1,
  waitedFor: undefined,
  swapsInFlight: 0,
  plansFromSeq: 0,
});

export const isStanding = (driver: Driver): boolean => driver.granted.length === 0 && !driver.recalled;

/** It will stay where it is until it is given something to do. */
export const isParked = (driver: Driver): boolean =>
  driver.robot.idle && isStanding(driver) && driver.route.length === 0 && driver.swapsInFlight === 0;

export const isHeldUp = (driver: Driver): boolean => driver.awaited >= 0 && isStanding(driver);
