import type { Point, Pose } from "../../core/grid/index.ts";

/** The fields of `sensor_msgs/LaserScan` that matter. JSON has `null` for NaN and both infinities. */
export interface LaserScan {
  readonly angleMin: number;
  readonly angleIncrement: number;
  readonly rangeMin: number;
  readonly rangeMax: number;
  readonly ranges: ArrayLike<number | null>;
}

export interface Laser {
  /** On the robot: x forwards and y to the left of its turning centre. */
  readonly mount: Pose;
  readonly upsideDown: boolean;
  /** Whether 0, `null` and ranges above the maximum mean that the beam met nothing. */
  readonly emptyBeams: "unseen" | "clear";
}

export interface Body extends Point {
  readonly radius: number;
}

export interface Beam {
  /** In the world frame. */
  readonly yaw: number;
  /** How far it went unhindered. */
  readonly metres: number;
  /** Whether something stopped it there. */
  readonly hit: boolean;
}

/** One scan in the world frame, with only the beams that say something. */
export interface Sweep {
  readonly robot: Body;
  readonly sensor: Point;
  readonly beams: readonly Beam[];
  /** Where other robots may have been. */
  readonly others: readonly Body[];
}

/** The pose in the outer frame of what has the pose `inner` in `frame`. */
export function compose(frame: Pose, inner: Pose): Pose {
  const [cos, sin] = [Math.cos(frame.yaw), Math.sin(frame.yaw)];
  return {
    x: frame.x + inner.x * cos - inner.y * sin,
    y: frame.y + inner.x * sin + inner.y * cos,
    yaw: frame.yaw + inner.yaw,
  };
}

export function invert({ x, y, yaw }: Pose): Pose {
  return compose({ x: 0, y: 0, yaw: -yaw }, { x: -x, y: -y, yaw: 0 });
}

/** By REP 117, +∞ is a beam that met nothing, −∞ one that was stopped too near to measure, and NaN an error. */
function reachOf(range: number | null, { rangeMin, rangeMax }: LaserScan, laser: Laser): Omit<Beam, "yaw"> | undefined {
  const isEmpty = range === null || range === 0 || range > rangeMax;
  if (range === Infinity || (isEmpty && laser.emptyBeams === "clear")) return { metres: rangeMax, hit: false };
  return !isEmpty && range >= rangeMin ? { metres: range, hit: range < rangeMax } : undefined;
}

export function sweepOf(scan: LaserScan, laser: Laser, robot: Pose & Body, others: readonly Body[]): Sweep {
  const sensor = compose(robot, laser.mount);
  const beams: Beam[] = [];
  for (let index = 0; index < scan.ranges.length; index++) {
    const reach = reachOf(scan.ranges[index] ?? null, scan, laser);
    if (reach === undefined) continue;
    const yaw = sensor.yaw + (laser.upsideDown ? -1 : 1) * (scan.angleMin + index * scan.angleIncrement);
    const [x, y] = [sensor.x + reach.metres * Math.cos(yaw), sensor.y + reach.metres * Math.sin(yaw)];
    const isOwnBody = Math.hypot(x - robot.x, y - robot.y) <= robot.radius;
    if (!isOwnBody) beams.push({ yaw, ...reach });
  }
  return { robot, sensor, beams, others };
}
