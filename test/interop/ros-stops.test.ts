import { expect, it } from "vitest";
import { emptyGrid } from "../../libs/core/grid/index.ts";
import { testBroker } from "../support/broker.ts";
import { site } from "../support/site.ts";
import { rosRig } from "./ros-rig.ts";

const PATIENTLY = { timeout: 60_000, interval: 50 };

it("gives a rospy robot zero on hidden markers, a stop order, a lost broker and shutdown", async () => {
  const world = emptyGrid(16, 16);
  const rig = await rosRig(world, [{ name: "r1", start: [0, 0] }]);
  const lab = site(world, { ...rig.fleet, obstacles: "none" });
  const broker = await testBroker();
  const nats = ["--nats", broker.urlWithCredentials];
  await lab.standing("serve", ...nats);
  const bridge = await lab.standing("service", "ros-bridge", "--fleet", "fleet.yaml", ...nats);
  const twist = async () => (await rig.truth()).robots.r1.twist;
  const drives = () => expect.poll(async () => (await twist())[0], PATIENTLY).toBeGreaterThan(0.1);
  const stands = () => expect.poll(twist, PATIENTLY).toEqual([0, 0]);

  // The new master knows nothing of the bridge, which has to register again by itself.
  await rig.restart();
  await lab.json("start", "fleet.yaml", ...nats);

  await drives();
  rig.say("hide r1");
  await bridge.waitFor(/Stopped: no fresh pose comes on \/vicon\/r1\/r1/);
  await stands();
  rig.say("show r1");

  await drives();
  await lab.json("stop", "r1", ...nats);
  await stands();
  await lab.json("release", "r1", ...nats);

  await drives();
  await broker.stop();
  await bridge.waitFor(/Stopped: the broker is lost/);
  await stands();
  await testBroker({ dataDir: broker.dataDir });

  await drives();
  bridge.child.kill("SIGTERM");
  expect((await bridge.exited).code).toBe(0);
  await stands();
});

it("has doctor name a wrong topic and a wrong type", async () => {
  const world = emptyGrid(4, 4);
  const rig = await rosRig(world, [{ name: "r1", start: [1, 2], velocity: "TwistStamped" }]);
  const [robot] = rig.fleet.robots;
  const mistaken = { ...robot, velocity: { topic: "/r1/cmd_vel" }, laser: { topic: "/r1/laser" } };
  const lab = site(world, { ...rig.fleet, robots: [mistaken] });
  const { code, stdout } = await lab.run("doctor", "fleet.yaml");
  expect(code).toBe(1);
  expect(stdout).toContain("/r1/cmd_vel carries geometry_msgs/TwistStamped, and the file says geometry_msgs/Twist.");
  expect(stdout).toContain("No node publishes /r1/laser.");

  await lab.standing("serve", "--fleet", "fleet.yaml");
  const again = async () => (await lab.run("doctor", "fleet.yaml", "--timeout", "1")).stdout;
  await expect.poll(again, PATIENTLY).toContain("No subscriber of /r1/cmd_vel has connected to the bridge.");
});
