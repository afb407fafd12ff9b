import { fileURLToPath } from "node:url";
import { expect, it, vi } from "vitest";
import { centreOf, emptyGrid, grid } from "../../libs/core/grid/index.ts";
import { commandSubject } from "../../libs/robots/link/index.ts";
import { STILL } from "../../libs/robots/motion/index.ts";
import { readFleet } from "../../libs/storage/fleet-file/index.ts";
import { examine } from "../../services/cli/operate/examine.ts";
import { testBroker } from "../support/broker.ts";
import { cleanUp } from "../support/clean-up.ts";
import { spawnProcess } from "../support/process.ts";
import { site } from "../support/site.ts";
import { rosbridgeStandIn } from "./stand-in.ts";

const PATIENTLY = { timeout: 60_000, interval: 20 };
const origin = { x: 2, y: -1, yaw: -2 };
const areaOf = ({ width, height }) => ({ width, height, origin, cellMetres: 0.5 });
const floorOf = ({ width, height }) => ({ area: { width, height, origin }, cell: 0.5 });

it.concurrent("completes one mission with a rosbridge robot, a link robot and a simulated one", async () => {
  // A wall keeps each robot to a room, so that each must do its share.
  const world = grid`
    . # . # .
    . # . # .`;
  const { robot, entry } = await rosbridgeStandIn(world, areaOf(world), [0, 1]);
  const robots = [
    { name: "tb 1", ...entry },
    { name: "plain", protocol: "link", radius: 0.1, start: [2, 0] },
    { name: "ghost", protocol: "simulated", start: [4, 0] },
  ];
  const lab = site(world, { ...floorOf(world), obstacles: "world.map", robots });
  const broker = await testBroker();
  const nats = ["--nats", broker.urlWithCredentials];
  const env = { NATS_USER: broker.credentials.user, NATS_PASSWORD: broker.credentials.pass };
  const example = fileURLToPath(new URL("../../examples/robot.mjs", import.meta.url));
  spawnProcess(process.execPath, [example, broker.url, "plain", "1,0", "1,1", "3,0", "3,1"], { env });
  await lab.standing("serve", "--fleet", "fleet.yaml", ...nats);

  const paper = await lab.run("start", "fleet.yaml", "--strategy", "paper", ...nats);
  expect(paper).toMatchObject({ code: 2, stderr: expect.stringContaining("drives over the corners") });
  expect(robot.twists).toBe(0);

  const result = await lab.json("start", "fleet.yaml", "--wait", ...nats);
  expect(result).toMatchObject({ status: "completed", covered: 6, holes: 4 });
  expect(await lab.faults()).toEqual([]);
  expect(robot).toMatchObject({ twist: STILL, complaints: [] });
});

it.concurrent(
  "finds a server again, refuses a second bridge, and sends zero on a lost broker and on shutdown",
  async () => {
    const world = emptyGrid(40, 1);
    const area = areaOf(world);
    const { robot, entry, dropClients } = await rosbridgeStandIn(world, area, [0, 0]);
    const lab = site(world, {
      ...floorOf(world),
      obstacles: "none",
      robots: [{ name: "r1", ...entry, laser: undefined }],
    });
    const broker = await testBroker();
    const service = ["service", "ros-bridge", "--fleet", "fleet.yaml", "--nats", broker.urlWithCredentials];
    const bridge = await lab.standing(...service);
    expect(await lab.run(...service)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('drives "r1" already'),
    });

    const route = Array.from({ length: 40 }, (_, x) => ({ cell: [x, 0], ...centreOf(area, [x, 0]) }));
    const grid = { cellMetres: 0.5, yaw: origin.yaw };
    const command = JSON.stringify({ mission: "m", number: 1, mode: "drive", step: 0, route, grid, cutCorners: false });
    let nats = await broker.connect();
    const commanding = setInterval(() => nats.isClosed() || nats.publish(commandSubject("r1"), command), 200);
    cleanUp(async () => clearInterval(commanding));
    const drives = () => vi.waitUntil(() => robot.twist.linear > 0.1, PATIENTLY);
    const stands = () => vi.waitFor(() => expect(robot.twist).toEqual(STILL), PATIENTLY);

    await drives();
    dropClients();
    robot.twist = STILL;
    await drives();

    await broker.stop();
    await bridge.waitFor(/Stopped: the broker is lost/);
    await stands();
    await nats.close();
    nats = await (await testBroker({ dataDir: broker.dataDir })).connect();

    await drives();
    bridge.child.kill("SIGHUP");
    expect((await bridge.exited).code).toBe(0);
    await stands();
  },
);

it.concurrent("says what keeps each robot from starting, and moves none", async () => {
  const world = emptyGrid(4, 4);
  const standIns = await Promise.all(
    (
      [
        [0, 0],
        [0, 0],
        [1.4, 0],
        [9, 0],
        [2, 2],
        [3, 3],
        [1, 1],
      ] as const
    ).map((place) => rosbridgeStandIn(world, areaOf(world), place)),
  );
  await standIns[6]!.stop();
  const changes = { 4: { start: [2, 3] }, 5: { velocity: { topic: "/cmd_vel" } } };
  const robots = standIns.map(({ entry }, index) => ({
    name: `r${index}`,
    ...entry,
    laser: undefined,
    ...changes[index],
  }));
  const lab = site(world, { ...floorOf(world), obstacles: "none", robots });
  const found = await examine(await readFleet(`${lab.cwd}/fleet.yaml`), undefined, 60_000);
  const errors = found.map(({ findings }) =>
    findings.flatMap(({ level, text }) => (level === "error" ? [text] : [])).join(),
  );
  expect(errors).toEqual([
    "",
    '"r0" is on (0,0) too.',
    expect.stringMatching(/^It stands on \(1,0\), 0.2 m from its centre/),
    expect.stringContaining("outside the area"),
    expect.stringContaining("It stands on (2,2), and the file starts it on (2,3)"),
    "/cmd_vel carries geometry_msgs/msg/TwistStamped, and the file says geometry_msgs/Twist.",
    expect.stringMatching(/^Cannot reach rosbridge at ws:.*ECONNREFUSED/),
  ]);
  expect(standIns.map(({ robot }) => robot.twists + robot.complaints.length)).toEqual([0, 0, 0, 0, 0, 0, 0]);
});
