import { quoted } from "../../core/text/index.ts";
import type { EventOf } from "../events/index.ts";
import { hasEnded, type MissionState, type Robot } from "../state/index.ts";

export type Order = EventOf<
  | "MissionPaused"
  | "MissionResumed"
  | "MissionAborted"
  | "RobotStopped"
  | "RobotReleased"
  | "RobotWithdrawn"
  | "KeepOutAdded"
  | "KeepOutLifted"
>;

interface OrderOutline {
  readonly type: Order["type"];
  readonly robot?: string;
}

const robotOf = (state: MissionState, { robot }: OrderOutline): Robot | undefined =>
  robot === undefined ? undefined : state.robotsByName.get(robot);

/** Why an order that the log would admit makes no sense now. A pause or a stop may always be repeated. */
export function refusalOf(state: MissionState, order: OrderOutline): string | undefined {
  if (hasEnded(state)) return `the mission has ended (${state.phase})`;
  if (order.type === "MissionResumed") return state.paused ? undefined : "it is running, and not paused";
  if (order.type !== "RobotReleased" && order.type !== "RobotWithdrawn") return undefined;
  const robot = robotOf(state, order);
  if (robot?.status === "withdrawn") return `${quoted(robot.name)} has been withdrawn`;
  if (order.type === "RobotWithdrawn" || robot === undefined || robot.stopped) return undefined;
  return `${quoted(robot.name)} is not stopped${state.paused ? ", but the whole mission is paused: resume it" : ""}`;
}

/** Whether an order is worth offering: it would not be refused, and it would change something. */
export function orderApplies(state: MissionState, order: OrderOutline): boolean {
  const robot = robotOf(state, order);
  if (refusalOf(state, order) !== undefined || (order.robot !== undefined && robot === undefined)) return false;
  if (order.type === "MissionPaused") return !state.paused;
  return order.type !== "RobotStopped" || (robot?.stopped === false && robot.status !== "withdrawn");
}
