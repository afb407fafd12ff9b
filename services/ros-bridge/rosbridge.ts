import { once } from "node:events";
import { WebSocket } from "ws";
import type { DoctorFinding, RosbridgeRobot } from "../../libs/storage/fleet-file/index.ts";
import { LASER_TYPE, POSE_TYPES, velocityOf, velocityTypeOf } from "./messages.ts";
import { type Listener, OPEN_WITHIN_MS, reasonOf, type Transport, within } from "./transport.ts";

const LARGEST_MESSAGE_BYTES = 4 * 1024 * 1024;
const CLOSE_WITHIN_MS = 800;
const ASK_WITHIN_MS = 2000;
/** A pose topic at 100 Hz or more is wasted on a controller at 20. */
const THROTTLE_MS = 20;

interface Incoming {
  readonly op?: unknown;
  readonly id?: unknown;
  readonly topic?: unknown;
  readonly msg?: unknown;
  readonly values?: { readonly type?: unknown } | null;
}

/** Python writes these bare words, and JSON has none of them. A number beyond a double's range reads as infinite. */
const BARE_WORDS = /(?<=[:,[]\s*)(-?Infinity|NaN)(?=\s*[,\]}])/g;

function parse(text: string): Incoming | undefined {
  try {
    const json = text.replace(BARE_WORDS, (word) => (word === "NaN" ? '"NaN"' : word.replace("Infinity", "1e999")));
    return (JSON.parse(json) as Incoming | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Speaks rosbridge's protocol v2. Types are named without `/msg/`, which servers for both ROS 1 and ROS 2 take. */
export async function openRosbridge(robot: RosbridgeRobot, listener: Listener): Promise<Transport> {
  const { url, pose, laser, velocity } = robot;
  const where = url.replace(/\/\/[^/]*@/, "//").replace(/\?.*/, "");
  const options = { handshakeTimeout: OPEN_WITHIN_MS, maxPayload: LARGEST_MESSAGE_BYTES, perMessageDeflate: false };
  // An error is followed by a close.
  const socket = new WebSocket(url, options).on("error", () => {});
  await once(socket, "open").catch((error: unknown) => {
    throw new Error(`Cannot reach rosbridge at ${where} (${reasonOf(error)}).`);
  });

  const answers = new Map<unknown, (values: Incoming["values"]) => void>();
  const onClose = (): void => listener.onBroken(`rosbridge at ${where} has closed the connection.`);
  socket.on("close", onClose).on("message", (data: Buffer) => {
    const { op, id, topic, msg, values } = parse(data.toString()) ?? {};
    if (op === "service_response") answers.get(id)?.(values);
    else if (op === "publish" && topic === pose.topic) listener.onPose(msg);
    else if (op === "publish" && topic === laser?.topic) listener.onScan(msg);
  });
  const say = (message: object): void => socket.send(JSON.stringify(message));
  const topics = new Map([
    [pose.topic, POSE_TYPES[pose.type].name],
    ...(laser ? [[laser.topic, LASER_TYPE] as const] : []),
  ]);
  for (const [topic, type] of topics)
    say({ op: "subscribe", topic, type, throttle_rate: THROTTLE_MS, queue_length: 1 });
  if (listener.drives) say({ op: "advertise", topic: velocity.topic, type: velocityTypeOf(robot), queue_size: 1 });

  async function checkType(topic: string, type: string): Promise<DoctorFinding[]> {
    const answer = new Promise<Incoming["values"]>((resolve) => answers.set(topic, resolve));
    say({ op: "call_service", id: topic, service: "/rosapi/topic_type", args: { topic } });
    const found = (await within(ASK_WITHIN_MS, answer).catch(() => undefined))?.type;
    if (typeof found !== "string")
      return topic === velocity.topic ? [{ level: "warning", text: `Without rosapi, ${topic} is not checked.` }] : [];
    if (found === "") return [{ level: "error", text: `There is no topic ${topic}.` }];
    if (found.replace("/msg/", "/") === type) return [];
    return [{ level: "error", text: `${topic} carries ${found.slice(0, 80)}, and the file says ${type}.` }];
  }

  return {
    send(twist) {
      // A twist that waits behind others would be obeyed late.
      if (socket.readyState !== WebSocket.OPEN || socket.bufferedAmount > 0) return false;
      // The server stamps a header that has no stamp, so the robot's own clock counts.
      say({ op: "publish", topic: velocity.topic, msg: velocityOf(twist, robot) });
      return true;
    },
    async inspect() {
      const all = [...topics, [velocity.topic, velocityTypeOf(robot)] as const];
      return (await Promise.all(all.map(([topic, type]) => checkType(topic, type)))).flat();
    },
    async close() {
      if (socket.off("close", onClose).readyState === WebSocket.CLOSED) return;
      socket.close();
      await within(CLOSE_WITHIN_MS, once(socket, "close")).catch(() => socket.terminate());
    },
  };
}
