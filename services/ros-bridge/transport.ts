import type { Twist } from "../../libs/robots/motion/index.ts";
import type { DoctorFinding, RosRobot } from "../../libs/storage/fleet-file/index.ts";

export interface Listener {
  /** False for one that only listens. It advertises nothing. */
  readonly drives: boolean;
  onPose(message: unknown): void;
  onScan(message: unknown): void;
  /** The transport is of no more use, and must be closed. */
  onBroken(why: string): void;
}

/** One connection to one robot's topics. */
export interface Transport {
  /** False when it could not be passed on. It is never queued for later. */
  send(twist: Twist): boolean;
  /** What the server can tell of the robot's topics. It never rejects. */
  inspect(): Promise<DoctorFinding[]>;
  /** Lets what was sent go out first. It takes under a second, and never rejects. */
  close(): Promise<void>;
}

export const OPEN_WITHIN_MS = 5000;

export function within<Value>(ms: number, work: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`no answer in ${ms / 1000} s`)), ms);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Rejects with a sentence that is fit to print. */
export async function openTransport(robot: RosRobot, listener: Listener): Promise<Transport> {
  return robot.protocol === "ros1"
    ? (await import("./ros1.ts")).openRos1(robot, listener)
    : (await import("./rosbridge.ts")).openRosbridge(robot, listener);
}

export function reasonOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return typeof code === "string" ? code : message;
}
