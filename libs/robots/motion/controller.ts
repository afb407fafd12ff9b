import type { Point, Pose } from "../../core/grid/index.ts";
import { distance, type Twist, wrapAngle } from "./unicycle.ts";

export interface MotionLimits {
  readonly metresPerSecond: number;
  readonly metresPerSecondSquared: number;
  readonly radiansPerSecond: number;
  readonly radiansPerSecondSquared: number;
}

/** The gains of Joshi, Bhatt and Sinha (arXiv 1910.03210). */
const K1 = 1;
const K2 = 1.8;

/** Driving with a larger heading error swings the robot out of its reserved cells. */
const TURN_FIRST_RADIANS = 0.35;

const clamp = (value: number, limit: number): number => Math.min(limit, Math.max(-limit, value));

const toward = (from: number, to: number, most: number): number =>
  Math.abs(to - from) <= most ? to : from + clamp(to - from, most);

/**
 * The paper's controller, turning first. The robot heads for `aim`, and slows so as to stop `beyondMetres` after it.
 * The square roots keep to speeds from which the limits let it stop in time.
 */
export function steer(pose: Pose, aim: Point, beyondMetres: number, limits: MotionLimits): Twist {
  const error = wrapAngle(Math.atan2(aim.y - pose.y, aim.x - pose.x) - pose.yaw);
  const fastestTurn = Math.min(limits.radiansPerSecond, Math.sqrt(limits.radiansPerSecondSquared * Math.abs(error)));
  const angular = clamp(K2 * error, fastestTurn);
  if (Math.abs(error) > TURN_FIRST_RADIANS) return { linear: 0, angular };
  const metres = distance(pose, aim) + beyondMetres;
  const linear = Math.min(K1 * metres, limits.metresPerSecond, Math.sqrt(limits.metresPerSecondSquared * metres));
  return { linear, angular };
}

/** False for NaN too. */
export const isWithin = ({ linear, angular }: Twist, limits: MotionLimits): boolean =>
  linear >= 0 && linear <= limits.metresPerSecond && Math.abs(angular) <= limits.radiansPerSecond;

export const brakingMetres = ({ linear }: Twist, limits: MotionLimits): number =>
  (linear * linear) / (2 * limits.metresPerSecondSquared);

/** The twist nearest to `wanted` that the acceleration limits allow after `seconds`. */
export function accelerate(twist: Twist, wanted: Twist, seconds: number, limits: MotionLimits): Twist {
  return {
    linear: toward(twist.linear, wanted.linear, limits.metresPerSecondSquared * seconds),
    angular: toward(twist.angular, wanted.angular, limits.radiansPerSecondSquared * seconds),
  };
}
