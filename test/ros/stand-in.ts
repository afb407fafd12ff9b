import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { type WebSocket, WebSocketServer } from "ws";
import { type Area, type Cell, centreOf, type Grid } from "../../libs/core/grid/index.ts";
import { advance, STILL } from "../../libs/robots/motion/index.ts";
import { cleanUp } from "../support/clean-up.ts";
import { scanFrom } from "../support/laser.ts";

const TYPES = {
  "/odom": "nav_msgs/msg/Odometry",
  "/scan": "sensor_msgs/msg/LaserScan",
  "/cmd_vel": "geometry_msgs/msg/TwistStamped",
};
const WATCHDOG_MS = 250;

/**
 * One ROS 2 robot behind rosbridge's protocol v2. Like the real server, it writes `null` for an infinite range, and
 * tells a client nothing of its mistakes: they go to `complaints`.
 */
export async function rosbridgeStandIn(world: Grid, area: Area, start: Cell) {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  await once(server, "listening");
  const robot = {
    pose: { ...centreOf(area, start), yaw: area.origin.yaw },
    twist: STILL,
    twists: 0,
    complaints: [] as string[],
  };
  const subscribed = new WeakMap<WebSocket, Set<string>>();
  let commandedMs = 0;

  server.on("connection", (client) => {
    const advertised = new Set<string>();
    subscribed.set(client, new Set());
    client.on("message", (data: Buffer) => {
      const { op, id, topic, type, msg, service, args } = JSON.parse(data.toString());
      const fits = TYPES[topic]?.replace("/msg/", "/") === type?.replace("/msg/", "/");
      if (op === "subscribe" && fits) subscribed.get(client)!.add(topic);
      else if (op === "advertise" && fits) advertised.add(topic);
      else if (
        op === "publish" &&
        advertised.has(topic) &&
        `${Object.keys(msg)}/${Object.keys(msg.header)}` === "header,twist/frame_id"
      ) {
        robot.twist = { linear: msg.twist.linear.x, angular: msg.twist.angular.z };
        robot.twists++;
        commandedMs = performance.now();
      } else if (op === "call_service" && service === "/rosapi/topic_type")
        client.send(
          JSON.stringify({
            op: "service_response",
            id,
            service,
            result: true,
            values: { type: TYPES[args.topic] ?? "" },
          }),
        );
      else robot.complaints.push(data.toString());
    });
  });

  let [ticks, sinceMs] = [0, performance.now()];
  const timer = setInterval(() => {
    const nowMs = performance.now();
    robot.pose = advance(
      robot.pose,
      robot.twist,
      Math.max(0, Math.min(nowMs, commandedMs + WATCHDOG_MS) - sinceMs) / 1000,
    );
    sinceMs = nowMs;
    const header = {
      stamp: { sec: Math.floor(nowMs / 1000), nanosec: Math.floor((nowMs % 1000) * 1e6) },
      frame_id: "odom",
    };
    const publish = (topic: string, fields: () => object) => {
      for (const client of server.clients)
        if (subscribed.get(client)!.has(topic))
          client.send(JSON.stringify({ op: "publish", topic, msg: { header, ...fields() } }));
    };
    const { x, y, yaw } = robot.pose;
    const orientation = { x: 0, y: 0, z: Math.sin(yaw / 2), w: Math.cos(yaw / 2) };
    publish("/odom", () => ({ pose: { pose: { position: { x, y, z: 0 }, orientation } } }));
    if (++ticks % 5 === 0)
      publish("/scan", () => {
        const { angleMin, angleIncrement, rangeMin, rangeMax, ranges } = scanFrom(world, area, robot.pose);
        return {
          angle_min: angleMin,
          angle_increment: angleIncrement,
          range_min: rangeMin,
          range_max: rangeMax,
          ranges,
        };
      });
  }, 40);

  const dropClients = () => server.clients.forEach((client) => client.terminate());
  const stop = () => {
    clearInterval(timer);
    dropClients();
    return new Promise((resolve) => server.close(resolve));
  };
  cleanUp(stop);
  const entry = {
    ...{ protocol: "rosbridge", url: `ws://127.0.0.1:${(server.address() as AddressInfo).port}`, radius: 0.1 },
    limits: { speed: 0.4, acceleration: 2, turnRate: 2.5, turnAcceleration: 10 },
    pose: { topic: "/odom", type: "Odometry" },
    velocity: { topic: "/cmd_vel", type: "TwistStamped" },
    laser: { topic: "/scan", emptyBeams: "clear" },
  };
  return { robot, entry, dropClients, stop };
}
