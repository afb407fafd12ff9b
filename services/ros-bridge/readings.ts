import type { Pose } from "../../libs/core/grid/index.ts";
import type { LaserScan } from "../../libs/robots/sensing/index.ts";
import type { RosRobot } from "../../libs/storage/fleet-file/index.ts";
import { poseOf, scanOf, stampOf } from "./messages.ts";
import type { Listener } from "./transport.ts";

/** A stamp further back than this is from a clock that was set, or a node that began anew. */
const RESET_SECONDS = 1;

export interface Readings {
  onPose(pose: Pose): void;
  onScan(scan: LaserScan): void;
  /** `why` ends the sentence "its messages are of no use, since …". */
  onUseless(topic: string, why: string): void;
}

/** Passes on new measurements, and not those that are repeated or overtaken. Stamps are compared only with each other. */
export function readingsOf(robot: RosRobot, readings: Readings): Pick<Listener, "onPose" | "onScan"> {
  function reader<Value extends object>(
    topic: string,
    read: (message: unknown) => Value | string,
    take: (value: Value) => void,
  ): (message: unknown) => void {
    let latest = 0;
    return (message) => {
      const [value, stamp] = [read(message), stampOf(message)];
      if (typeof value === "string") return readings.onUseless(topic, value);
      if (stamp !== 0 && stamp <= latest && stamp > latest - RESET_SECONDS)
        return readings.onUseless(topic, "their stamps do not advance");
      latest = stamp;
      take(value);
    };
  }
  return {
    onPose: reader(
      robot.pose.topic,
      (message) => poseOf(message, robot.pose),
      (pose) => readings.onPose(pose),
    ),
    onScan: reader(robot.laser?.topic ?? "", scanOf, (scan) => readings.onScan(scan)),
  };
}
