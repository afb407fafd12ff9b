/** A move takes a second, and a robot sends this many poses in it. The last one is its arrival. */
export const POSES_PER_MOVE = 10;
export const POSE_MS = 1000 / POSES_PER_MOVE;

/** Robots are looked at this often, so that a thousand of them need not have a timer and a write each. */
const TURN_MS = 2;

export interface PacedRobot {
  /** When its next pose is due, by `performance.now()`. */
  dueMs: number;
  sendPose(): void;
}

/** From an arrival's report to the command that answers it, as the robot sees it. */
export interface Reaction {
  readonly atMs: number;
  readonly tookMs: number;
}

/** How long a robot waits before its first move. Real robots do not arrive in step with each other. */
export const headStartMs = (index: number): number => 1000 * ((index * 0.618_034) % 1);

/** Has each robot send its poses on time. Returns what ends that. */
export function pace(robots: readonly PacedRobot[]): () => void {
  const timer = setInterval(() => {
    const nowMs = performance.now();
    for (const robot of robots) {
      if (nowMs < robot.dueMs) continue;
      robot.dueMs += POSE_MS;
      robot.sendPose();
    }
  }, TURN_MS);
  return () => clearInterval(timer);
}
