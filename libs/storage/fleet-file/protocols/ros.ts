import * as Schema from "effect/Schema";
import {
  amount,
  bodyFields,
  defaulting,
  DEFAULT_LIMITS,
  Limits,
  optional,
  FramePose,
  textLike,
  ZERO_POSE,
} from "../fields.ts";
import type { Refuse, Rules } from "./protocol.ts";

const Topic = textLike(/^(\/\w+)+$/, "a topic's full name, such as /robot1/cmd_vel");

const rosFields = {
  ...bodyFields,
  limits: defaulting(Limits, DEFAULT_LIMITS),
  pose: Schema.Struct({
    topic: Topic,
    type: Schema.Literal("TransformStamped", "PoseStamped", "Odometry"),
    /** Where the frame of the messages lies in the world. */
    frame: defaulting(FramePose, ZERO_POSE),
    /** Where the tracked point lies on the robot. */
    mount: defaulting(FramePose, ZERO_POSE),
    staleSeconds: defaulting(amount("seconds", 5), 0.5),
  }),
  velocity: Schema.Struct({ topic: Topic, type: defaulting(Schema.Literal("Twist", "TwistStamped"), "Twist") }),
  laser: optional(
    Schema.Struct({
      topic: Topic,
      mount: defaulting(FramePose, ZERO_POSE),
      upsideDown: defaulting(Schema.Boolean, false),
      /** What a range of 0, of `null` or above the sensor's maximum means. */
      emptyBeams: defaulting(Schema.Literal("unseen", "clear"), "unseen"),
      staleSeconds: defaulting(amount("seconds", 5), 1),
    }),
  ),
};

export const Ros1Robot = Schema.Struct({
  protocol: Schema.Literal("ros1"),
  ...rosFields,
  master: defaulting(
    textLike(/^http:\/\/[^\s/@]+\/?$/, "the master's URI, such as http://127.0.0.1:11311"),
    "http://127.0.0.1:11311",
  ),
  /** Where the bridge listens, and other nodes call it. */
  address: optional(textLike(/^(?!0\.0\.0\.0$)\w[\w.-]*$/, "one IPv4 address or host name of the bridge's machine")),
});
export type Ros1Robot = typeof Ros1Robot.Type;

export const RosbridgeRobot = Schema.Struct({
  protocol: Schema.Literal("rosbridge"),
  ...rosFields,
  url: textLike(/^wss?:\/\/[^\s#]+$/, "the server's URL, such as ws://127.0.0.1:9090"),
});
export type RosbridgeRobot = typeof RosbridgeRobot.Type;

export type RosRobot = Ros1Robot | RosbridgeRobot;

const serverOf = (robot: RosRobot): string => (robot.protocol === "ros1" ? robot.master : robot.url);

function check(robot: RosRobot, refuse: Refuse): void {
  if (!URL.canParse(serverOf(robot)))
    throw refuse([robot.protocol === "ros1" ? "master" : "url"], "its host or port is not valid");
  const isLocal = /^(localhost|127\.[\d.]+)$/.test(new URL(serverOf(robot)).hostname);
  if (robot.protocol === "ros1" && robot.address === undefined && !isLocal)
    throw refuse(
      ["master"],
      "it is on another machine, whose nodes must be able to call the bridge",
      'Add "address", with what you would put in ROS_IP on the machine of the bridge',
    );
  const { x, y } = robot.laser?.mount ?? ZERO_POSE;
  if (Math.hypot(x, y) > robot.radius)
    throw refuse(
      ["laser", "mount"],
      `it lies outside the robot's radius of ${robot.radius} m`,
      "Give it in metres from the turning centre",
    );
}

export const rosRules: Rules<RosRobot> = {
  senses: ({ laser }) => laser !== undefined,
  claims: (robot) =>
    (["pose", "velocity", "laser"] as const).flatMap((key) => {
      const server = new URL(serverOf(robot)).href.replace("//localhost:", "//127.0.0.1:");
      return robot[key] ? [{ key: [key, "topic"], value: `${server} ${robot[key].topic}` }] : [];
    }),
  check,
};
