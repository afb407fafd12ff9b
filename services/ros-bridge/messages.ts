import type { Pose } from "../../libs/core/grid/index.ts";
import { type Twist, wrapAngle } from "../../libs/robots/motion/index.ts";
import { compose, invert, type LaserScan } from "../../libs/robots/sensing/index.ts";
import type { RosRobot } from "../../libs/storage/fleet-file/index.ts";

export const POSE_TYPES = {
  TransformStamped: {
    name: "geometry_msgs/TransformStamped",
    position: "transform.translation",
    orientation: "transform.rotation",
  },
  PoseStamped: { name: "geometry_msgs/PoseStamped", position: "pose.position", orientation: "pose.orientation" },
  Odometry: { name: "nav_msgs/Odometry", position: "pose.pose.position", orientation: "pose.pose.orientation" },
} satisfies Record<RosRobot["pose"]["type"], unknown>;

export const LASER_TYPE = "sensor_msgs/LaserScan";

export const velocityTypeOf = ({ velocity }: RosRobot): string => `geometry_msgs/${velocity.type}`;

/** The quaternion of a real measurement has length 1. Trackers send zeros for a body that they have lost. */
const LEAST_QUATERNION = 0.5;

const at = (message: unknown, path: string): unknown =>
  path.split(".").reduce((part, key) => (part as Record<string, unknown> | null | undefined)?.[key], message);

function numberAt(message: unknown, path: string): number {
  const value = at(message, path);
  return typeof value === "number" ? value : NaN;
}

/** In seconds, or 0 when there is none. ROS 1, its rosbridge and ROS 2 each have names of their own for the parts. */
export function stampOf(message: unknown): number {
  const part = (name: string): number => numberAt(message, `header.stamp.${name}`) || 0;
  return part("sec") + part("secs") + (part("nsec") + part("nsecs") + part("nanosec")) / 1e9;
}

/** The pose of the robot's turning centre in the world, or why the message gives none. */
export function poseOf(message: unknown, { type, frame, mount }: RosRobot["pose"]): Pose | string {
  const { position, orientation } = POSE_TYPES[type];
  if (at(message, `${position}.x`) === undefined) return `they are no ${type}`;
  const [x, y] = [numberAt(message, `${position}.x`), numberAt(message, `${position}.y`)];
  const [i = 0, j = 0, k = 0, w = 0] = Array.from("xyzw", (part) => numberAt(message, `${orientation}.${part}`));
  if (!Number.isFinite(x + y + i + j + k + w)) return "they hold NaN";
  if (Math.hypot(i, j, k, w) < LEAST_QUATERNION) return "they have no orientation";
  const yaw = Math.atan2(2 * (w * k + i * j), w * w + i * i - j * j - k * k);
  const pose = compose(compose(frame, { x, y, yaw }), invert(mount));
  return { ...pose, yaw: wrapAngle(pose.yaw) };
}

/** The scan, or why the message is none. */
export function scanOf(message: unknown): LaserScan | string {
  const listed = at(message, "ranges");
  if (!Array.isArray(listed) && !(listed instanceof Float32Array)) return "they are no LaserScan";
  const [angleMin, angleIncrement] = [numberAt(message, "angle_min"), numberAt(message, "angle_increment")];
  const [rangeMin, rangeMax] = [numberAt(message, "range_min"), numberAt(message, "range_max")];
  if (!Number.isFinite(angleMin + angleIncrement + rangeMin) || angleIncrement === 0 || !(rangeMax > rangeMin))
    return "their angles or their range limits are not set";
  const ranges = Array.from(listed as ArrayLike<unknown>, (range) =>
    range === null || typeof range === "number" ? range : NaN,
  );
  return { angleMin, angleIncrement, rangeMin, rangeMax, ranges };
}

/** `header` has whatever the transport needs beside the frame. */
export function velocityOf({ linear, angular }: Twist, { velocity }: RosRobot, header: object = {}): object {
  const twist = { linear: { x: linear, y: 0, z: 0 }, angular: { x: 0, y: 0, z: angular } };
  return velocity.type === "Twist" ? twist : { header: { ...header, frame_id: "base_link" }, twist };
}
