import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it, vi } from "vitest";
import { centreOf, emptyGrid } from "../../libs/core/grid/index.ts";
import { commandSubject } from "../../libs/robots/link/index.ts";
import { STILL } from "../../libs/robots/motion/index.ts";
import { Bodies } from "../../libs/robots/sensing/index.ts";
import { readFleet } from "../../libs/storage/fleet-file/index.ts";
import { RobotBridge, TICK_MS } from "../../services/ros-bridge/robot-bridge.ts";
import { testBroker } from "../support/broker.ts";
import { cleanUp } from "../support/clean-up.ts";
import { spawnCli } from "../support/cli.ts";
import { site } from "../support/site.ts";
import { rosbridgeStandIn } from "./stand-in.ts";

const PATIENTLY = { timeout: 60_000, interval: 20 };

/** A robot that is commanded down a corridor, which is too long for it to reach the end during a test. */
async function commandedRobot() {
  const world = emptyGrid(200, 1);
  const area = { width: 200, height: 1, origin: { x: 0, y: 0, yaw: 0 }, cellMetres: 0.5 };
  const { robot, entry } = await rosbridgeStandIn(world, area, [0, 0]);
  const robots = [{ name: "r1", ...entry, laser: undefined }];
  const { cwd } = site(world, { area: { width: 200, height: 1 }, cell: 0.5, obstacles: "none", robots });
  const broker = await testBroker();
  const nats = await broker.connect();
  const route = Array.from({ length: 200 }, (_, x) => ({ cell: [x, 0], ...centreOf(area, [x, 0]) }));
  const grid = { cellMetres: 0.5, yaw: 0 };
  const command = JSON.stringify({ mission: "m", number: 1, mode: "drive", step: 0, route, grid, cutCorners: false });
  const commanding = setInterval(() => nats.publish(commandSubject("r1"), command), 200);
  cleanUp(async () => clearInterval(commanding));
  const drives = () => vi.waitUntil(() => robot.twist.linear > 0.1, PATIENTLY);
  return { robot, cwd, broker, nats, drives };
}

it("sends only zeros after an error in the bridge, and logs the error", async () => {
  const { robot, cwd, nats, drives } = await commandedRobot();
  const fleet = await readFleet(join(cwd, "fleet.yaml"));
  const [bodies, log] = [new Bodies(), vi.fn()];
  const bridge = new RobotBridge(fleet, fleet.robots[0], { nats, online: true }, bodies, log);
  const ticking = setInterval(() => bridge.tick(), TICK_MS);
  cleanUp(() => (clearInterval(ticking), bridge.close()));
  await drives();

  vi.spyOn(bodies, "note").mockImplementationOnce(() => {
    throw new Error("damaged");
  });
  const line = ["warning", "r1", "Stopped until the bridge is restarted: Error: damaged"];
  await vi.waitFor(() => expect(log).toHaveBeenLastCalledWith(...line), PATIENTLY);
  const { twists } = robot;
  await vi.waitUntil(() => robot.twists >= twists + 5, PATIENTLY);
  expect(robot.twist).toEqual(STILL);
});

it("sends zero when its process crashes", async () => {
  const { robot, cwd, broker, drives } = await commandedRobot();
  const script = join(cwd, "crash.mjs");
  writeFileSync(script, `process.on("SIGUSR2", () => { throw new Error("damaged"); });`);
  const env = { NODE_OPTIONS: `--import=${pathToFileURL(script)}` };
  const bridge = spawnCli(["service", "ros-bridge", "--fleet", "fleet.yaml", "--nats", broker.urlWithCredentials], {
    cwd,
    env,
  });
  await drives();

  bridge.child.kill("SIGUSR2");
  expect(await bridge.exited).toMatchObject({ code: 1, stderr: expect.stringContaining("damaged") });
  await vi.waitFor(() => expect(robot.twist).toEqual(STILL), PATIENTLY);
});
