import type { Point, Pose } from "../../core/grid/index.ts";

/** Metres a second forwards, and radians a second anticlockwise. */
export interface Twist {
  readonly linear: number;
  readonly angular: number;
}

export const STILL: Twist = { linear: 0, angular: 0 };

/** The same angle, from -π to π. */
export const wrapAngle = (radians: number): number => radians - 2 * Math.PI * Math.round(radians / (2 * Math.PI));

const length = (x: number, y: number): number => Math.sqrt(x * x + y * y);

export const distance = (a: Point, b: Point): number => length(a.x - b.x, a.y - b.y);

export function distanceToLeg(point: Point, from: Point, to: Point): number {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const along = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.min(1, Math.max(0, along));
  return length(point.x - from.x - share * dx, point.y - from.y - share * dy);
}

/** Where a unicycle is after holding a twist for a short while. */
export function advance(pose: Pose, twist: Twist, seconds: number): Pose {
  const turn = twist.angular * seconds;
  const metres = twist.linear * seconds;
  return {
    x: pose.x + metres * Math.cos(pose.yaw + turn / 2),
    y: pose.y + metres * Math.sin(pose.yaw + turn / 2),
    yaw: wrapAngle(pose.yaw + turn),
  };
}
