import { createHash, randomUUID } from "node:crypto";
import { RosFollowerClient, RosNode } from "@foxglove/ros1";
import { TcpServerNode, TcpSocketNode } from "@foxglove/ros1/nodejs";
import { HttpServerNodejs } from "@foxglove/xmlrpc/nodejs";
import type { DoctorFinding, Ros1Robot } from "../../libs/storage/fleet-file/index.ts";
import { LASER_TYPE, POSE_TYPES, velocityOf, velocityTypeOf } from "./messages.ts";
import { type Listener, OPEN_WITHIN_MS, reasonOf, type Transport, within } from "./transport.ts";

const NODE_PREFIX = "/hfleet_";
const CLOSE_STEP_MS = 400;
const ASK_WITHIN_MS = 2000;

const part = (type: string, fields: string): string => `${"=".repeat(80)}\nMSG: ${type}\n${fields}\n`;
const TWIST = "geometry_msgs/Vector3 linear\ngeometry_msgs/Vector3 angular";
const VECTOR = part("geometry_msgs/Vector3", "float64 x\nfloat64 y\nfloat64 z");
const HEADER = part("std_msgs/Header", "uint32 seq\ntime stamp\nstring frame_id");
const DEFINITIONS = {
  Twist: `${TWIST}\n${VECTOR}`,
  TwistStamped: `std_msgs/Header header\ngeometry_msgs/Twist twist\n${HEADER}${part("geometry_msgs/Twist", TWIST)}${VECTOR}`,
};

/** The library's own server listens on every interface, whatever the node's host name. */
class ServerOn extends HttpServerNodejs {
  readonly #address: string;

  constructor(address: string) {
    super();
    this.#address = address;
  }

  override listen(port?: number, _hostname?: string, backlog?: number): Promise<void> {
    return super.listen(port ?? 0, this.#address, backlog);
  }
}

/** The master drops a node when another takes its name. That clears away a killed bridge, and a probe must not do it. */
function nodeName({ name }: Ros1Robot, drives: boolean): string {
  if (!drives) return `${NODE_PREFIX}probe_${randomUUID().slice(0, 8)}`;
  const plain = name.replace(/\W/g, "_");
  return (
    NODE_PREFIX + (plain === name ? name : `${plain}_${createHash("sha256").update(name).digest("hex").slice(0, 6)}`)
  );
}

export async function openRos1(robot: Ros1Robot, listener: Listener): Promise<Transport> {
  const { master, address = "127.0.0.1", pose, laser, velocity } = robot;
  const cannotListen = (error: unknown): never => {
    throw new Error(`Cannot listen on ${address} (${reasonOf(error)}). "address" must be one of this machine's.`);
  };
  const tcpServer = await TcpServerNode.Listen({ host: address, port: 0 }).catch(cannotListen);
  const node = new RosNode({
    name: nodeName(robot, listener.drives),
    hostname: address,
    pid: process.pid,
    rosMasterUri: master,
    httpServer: new ServerOn(address),
    tcpSocketCreate: TcpSocketNode.Create,
    tcpServer,
  });
  try {
    await node.start().catch(cannotListen);
    const { topic, type } = velocity;
    const firstCall = listener.drives
      ? node.advertise({ topic, dataType: velocityTypeOf(robot), messageDefinitionText: DEFINITIONS[type] })
      : node.getSystemState();
    await within<unknown>(OPEN_WITHIN_MS, firstCall).catch((error: unknown) => {
      throw new Error(`Cannot reach the ROS master at ${master} (${reasonOf(error)}).`);
    });
  } catch (error) {
    node.shutdown();
    throw error;
  }

  // A dead publisher gives errors without end. Its silence is what counts.
  const listen = (topic: string, dataType: string, take: (message: unknown) => void): unknown =>
    node.subscribe({ topic, dataType, tcpNoDelay: true }).on("message", take);
  listen(pose.topic, POSE_TYPES[pose.type].name, (message) => listener.onPose(message));
  if (laser) listen(laser.topic, LASER_TYPE, (message) => listener.onScan(message));

  let sent: Promise<unknown> = Promise.resolve();
  let seq = 0;
  return {
    send(twist) {
      if (!node.publications.get(velocity.topic)?.subscribers().size) return false;
      const nowMs = Date.now();
      const header = { seq: seq++ >>> 0, stamp: { sec: Math.floor(nowMs / 1000), nsec: (nowMs % 1000) * 1e6 } };
      sent = node.publish(velocity.topic, velocityOf(twist, robot, header)).catch(() => {});
      return true;
    },
    inspect: () => within(OPEN_WITHIN_MS, inspect(node, robot)).catch(() => []),
    async close() {
      await within(CLOSE_STEP_MS, sent).catch(() => {});
      await within(CLOSE_STEP_MS, unregister(node)).catch(() => {});
      node.shutdown();
    },
  };
}

/** `shutdown` does this too, but the process may end before it has finished. */
function unregister({
  name,
  rosFollower,
  rosMasterClient: master,
  subscriptions,
  publications,
}: RosNode): Promise<unknown> {
  const url = rosFollower.url()!;
  return Promise.all([
    ...Array.from(subscriptions.keys(), (topic) => master.unregisterSubscriber(name, topic, url)),
    ...Array.from(publications.keys(), (topic) => master.unregisterPublisher(name, topic, url)),
  ]);
}

async function inspect(node: RosNode, robot: Ros1Robot): Promise<DoctorFinding[]> {
  const { pose, laser, velocity } = robot;
  const [graph, [, , listed]] = await Promise.all([
    node.getSystemState(),
    node.rosMasterClient.getTopicTypes(node.name),
  ]);
  const types = new Map(listed as [string, string][]);
  const others = (nodes: Set<string> | undefined): string[] =>
    [...(nodes ?? [])].filter((name) => !name.startsWith(NODE_PREFIX));
  const findings: DoctorFinding[] = [];
  const expect = (topic: string, type: string, nodes: Map<string, Set<string>>, verb: string): void => {
    if (others(nodes.get(topic)).length === 0) findings.push({ level: "error", text: `No node ${verb} ${topic}.` });
    else if ((types.get(topic) ?? type) !== type)
      findings.push({ level: "error", text: `${topic} carries ${types.get(topic)}, and the file says ${type}.` });
  };
  expect(pose.topic, POSE_TYPES[pose.type].name, graph.publishers, "publishes");
  if (laser) expect(laser.topic, LASER_TYPE, graph.publishers, "publishes");
  expect(velocity.topic, velocityTypeOf(robot), graph.subscribers, "subscribes to");
  for (const rival of others(graph.publishers.get(velocity.topic)))
    findings.push({ level: "warning", text: `${rival} publishes on ${velocity.topic} too, and can undo a stop.` });
  if (others(graph.subscribers.get(velocity.topic)).length > 0 && (await bridgeIsUnheard(node, robot))) {
    const text = `No subscriber of ${velocity.topic} has connected to the bridge. Check the type, and that the robot can reach "address".`;
    findings.push({ level: "warning", text });
  }
  return findings;
}

/** A running bridge has told the master its own type for the topic, so only its connections show a wrong one. */
async function bridgeIsUnheard(node: RosNode, robot: Ros1Robot): Promise<boolean> {
  try {
    const [, , url] = await node.rosMasterClient.lookupNode(node.name, nodeName(robot, true));
    if (typeof url !== "string" || url === "") return false;
    const [, , stats] = await within(ASK_WITHIN_MS, new RosFollowerClient(url).getBusStats(node.name));
    const [published] = stats as [[topic: string, connections: unknown[]][]];
    return published.every(([, connections]) => connections.length === 0);
  } catch {
    return false;
  }
}
