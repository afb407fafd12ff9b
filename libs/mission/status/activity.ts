import { hasEnded, isFleetHeld, type MissionState, type Robot } from "../state/index.ts";

export type MissionStatus = "running" | "paused" | "completed" | "failed" | "aborted";

export function statusOfMission({ phase, paused }: MissionState): MissionStatus {
  if (phase === "completed" || phase === "failed" || phase === "aborted") return phase;
  return paused ? "paused" : "running";
}

/** The status in more detail. A running mission is `held` until every robot has been seen. */
type Stage = Exclude<MissionStatus, "running"> | "held" | "covering" | "returning";

export function stageOf(state: MissionState): Stage {
  const status = statusOfMission(state);
  if (status !== "running") return status;
  if (isFleetHeld(state)) return "held";
  return state.phase === "returning" ? "returning" : "covering";
}

/**
 * What a robot is doing. A `held` robot stands until every robot has been seen.
 * A `waiting` one stands until it has a route and a grant, which is normal between two routes.
 */
export type Activity =
  Exclude<Robot["status"], "active"> | "stopped" | "ended" | "paused" | "moving" | "idle" | "held" | "waiting";

export function activityOf(state: MissionState, robot: Robot): Activity {
  if (robot.status !== "active") return robot.status;
  if (robot.stopped) return "stopped";
  if (hasEnded(state)) return "ended";
  if (state.paused) return "paused";
  if (robot.granted.length > 0) return "moving";
  if (robot.idle) return "idle";
  return isFleetHeld(state) ? "held" : "waiting";
}
