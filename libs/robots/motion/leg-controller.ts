import type { Point, Pose } from "../../core/grid/index.ts";
import type { MotionLimits } from "./controller.ts";
import { distance, type Twist, wrapAngle } from "./unicycle.ts";

/** The time in which the last of an error is closed. Wheels and poses that lag by less than half of it do no harm. */
const SETTLE_SECONDS = 0.3;
/** A sharper bend is a corner, at which the robot stops and turns on the spot. */
const CORNER_RADIANS = 0.35;
/** The share of the tolerance that the robot may drift while it corrects its heading. The rest is left for noise. */
const DRIFT_SHARE = 0.4;

const headingOf = (from: Point, to: Point): number => Math.atan2(to.y - from.y, to.x - from.x);

/** How far a point is along the line from `from` to `to`. */
export const alongLeg = (point: Point, from: Point, to: Point): number =>
  ((point.x - from.x) * (to.x - from.x) + (point.y - from.y) * (to.y - from.y)) / distance(from, to);

/**
 * The twist that keeps a robot within `tolerance` of a way of straight legs, and stops it at the end. It is on the
 * first leg, and drives at `speed`.
 */
export function steerAlong(
  way: readonly Point[],
  pose: Pose,
  speed: number,
  tolerance: number,
  limits: MotionLimits,
): Twist {
  const speedThrough = (radians: number): number =>
    radians > CORNER_RADIANS
      ? 0
      : (DRIFT_SHARE * tolerance) / (radians * (radians / limits.radiansPerSecond / 2 + SETTLE_SECONDS));
  const [from, to] = [way[0]!, way[1]!];
  const along = alongLeg(pose, from, to);
  // A nearer aim would make the robot weave.
  const share = (along + Math.max(4 * tolerance, 3 * speed * SETTLE_SECONDS)) / distance(from, to);
  const aim = { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
  const error = wrapAngle(headingOf(pose, aim) - pose.yaw);
  const turn = Math.min(limits.radiansPerSecond, approach(Math.abs(error), 0, limits.radiansPerSecondSquared));

  let linear = Math.min(limits.metresPerSecond, speedThrough(Math.abs(error)));
  for (let index = 1, metres = -along; index < way.length; index++) {
    const [before, at, after] = [way[index - 1]!, way[index]!, way[index + 1]];
    metres += distance(before, at);
    const bend = after ? Math.abs(wrapAngle(headingOf(at, after) - headingOf(before, at))) : Math.PI;
    // Each arrival is reported, so no leg may be over in a moment.
    const through = Math.min(speedThrough(bend), after ? (2 * distance(at, after)) / SETTLE_SECONDS : 0);
    linear = Math.min(linear, approach(Math.max(metres, 0), through, limits.metresPerSecondSquared));
  }
  return { linear, angular: Math.sign(error) * turn };
}

/** The speed from which half the limit on braking gets down to `final` within `gap`. */
const approach = (gap: number, final: number, braking: number): number =>
  Math.min(Math.sqrt(final * final + braking * gap), final + gap / SETTLE_SECONDS);
