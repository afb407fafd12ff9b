import { fileURLToPath } from "node:url";
import { afterEach, expect, test, vi } from "vitest";
import { emptyGrid, grid } from "../../libs/core/grid/index.ts";
import { giveOrder } from "../../libs/nats/mission-log/index.ts";
import { askSimulator, giveWorld } from "../../libs/nats/simulator-worlds/index.ts";
import { beatSubject, commandSubject, reportSubject } from "../../libs/robots/link/index.ts";
import { poseIngest } from "../../services/pose-ingest/index.ts";
import { simulator } from "../../services/simulator/index.ts";
import { testBroker } from "../support/broker.ts";
import { faultsOf } from "../support/judge.ts";
import { scatteredWorld } from "../support/link-rig.ts";
import { spawnProcess } from "../support/process.ts";
import { DECIDING, hosted } from "./fleet.ts";

const ALL = [...DECIDING, poseIngest, simulator];

afterEach(() => void vi.unstubAllEnvs());

function shortenTimeouts(...names) {
  for (const name of names) vi.stubEnv(`HFLEET_${name}_SECONDS`, name === "APPEAR" ? "2" : "1");
}

test("at full speed a move takes about one report, whatever the robots are called", async () => {
  const fleet = await hosted(await testBroker(), ALL);
  const world = scatteredWorld(1, 16);
  const mission = await fleet.open(world, { names: ["r1", "a.b *", ">", "Żółw 🐢"], count: 4 });
  await giveWorld(fleet.nats, mission.id, { grid: world, speed: "max", seed: 1 });
  const state = await mission.ended;
  expect(faultsOf(world, mission.trace)).toEqual([]);
  expect(mission.events("RobotArrived").every(({ scan }) => scan)).toBe(true);
  expect(fleet.gauge("report_floods")).toBe(0);
  const heartbeats = (4 * (state.atMs - state.createdAtMs)) / 100;
  expect(fleet.gauge("reports_taken")).toBeLessThan(1.1 * state.counts.moves + heartbeats + 8);
});

test("the example robot completes a mission beside a simulated one, with the right to its own subjects alone", async () => {
  const user = { user: "r1", pass: "secret", publish: [reportSubject("r1")], subscribe: [commandSubject("r1")] };
  const broker = await testBroker({ users: [user] });
  const fleet = await hosted(broker, ALL);
  const world = grid`
    . . . .
    . . # .
    . # . .
    . . . .`;
  const example = fileURLToPath(new URL("../../examples/robot.mjs", import.meta.url));
  const env = { NATS_USER: "r1", NATS_PASSWORD: "secret" };
  const robot = spawnProcess(process.execPath, [example, broker.url, "r1", "1,1", "2,2"], { env });
  const mission = await fleet.open(world, { count: 2 });
  await giveWorld(fleet.nats, mission.id, { grid: world, speed: 20, seed: 1, robots: ["r2"] });
  const state = await mission.ended;
  expect(faultsOf(world, mission.trace)).toEqual([]);
  expect(state.robots.map(({ step, status }) => step > 0 && status)).toEqual(["active", "active"]);
  expect(await robot.exited).toMatchObject({ code: 0, stderr: "" });
});

test("the simulator and pose-ingest can be restarted, or run twice, in mid-mission", async () => {
  const broker = await testBroker();
  const fleet = await hosted(broker, DECIDING);
  const world = scatteredWorld(4, 10);
  const mission = await fleet.open(world, { count: 4 });
  await giveWorld(fleet.nats, mission.id, {
    grid: world,
    speed: 40,
    seed: 1,
    failures: [{ robot: "r2", afterMoves: 3 }],
  });
  for (const arrivals of [20, 35]) {
    const edge = await hosted(broker, [poseIngest, simulator]);
    await mission.until("RobotArrived", arrivals);
    await edge.stop();
  }
  await Promise.all([hosted(broker, [poseIngest, simulator]), hosted(broker, [poseIngest, simulator])]);
  expect((await mission.ended).robots[1]).toMatchObject({ status: "lost", step: 3 });
  expect(faultsOf(world, mission.trace)).toEqual([]);
});

test("the simulator drops and lifts obstacles, and silences, pushes, kills and adds robots", async () => {
  shortenTimeouts("SILENT", "LOST");
  const fleet = await hosted(await testBroker(), ALL);
  const world = emptyGrid(6, 6);
  const mission = await fleet.open(world, {
    starts: [
      [0, 0],
      [5, 5],
    ],
  });
  const ask = (request) => askSimulator(fleet.nats, mission.id, request);
  const order = (event) => fleet.run(giveOrder(mission.id, { ...event, by: "test" }));
  await order({ type: "MissionPaused" });
  await expect(ask({ type: "kill", robot: "r1" })).rejects.toThrow("no simulator answers");
  await giveWorld(fleet.nats, mission.id, { grid: world, speed: "max", seed: 1, robots: ["r1", "r2"] });
  await mission.until("RobotArrived", 2);

  await expect(ask({ type: "block", cell: [0, 0] })).rejects.toThrow('"r1" is on (0,0)');
  await expect(ask({ type: "block", cell: [6, 0] })).rejects.toThrow("outside the area");
  await expect(ask({ type: "push", robot: "r1", cells: [-1, 0] })).rejects.toThrow("is blocked");
  await expect(ask({ type: "kill", robot: "r9" })).rejects.toThrow('no simulated robot "r9"');
  await ask({ type: "block", cell: [1, 0] });
  expect(await mission.until("HoleDetected")).toMatchObject({ cell: [1, 0] });
  await ask({ type: "clear", cell: [1, 0] });
  expect(await mission.until("HoleCleared")).toMatchObject({ cell: [1, 0] });
  await ask({ type: "push", robot: "r1", cells: [2, 2] });
  await mission.until("RobotLocated");
  await ask({ type: "silence", robot: "r2", seconds: 3 });
  await mission.until("RobotLocated", 2);
  expect(
    mission
      .events("RobotLocated")
      .map(({ cell }) => cell)
      .toSorted(),
  ).toEqual([
    [2, 2],
    [5, 5],
  ]);
  await ask({ type: "kill", robot: "r2" });
  await ask({ type: "add", robot: "r3" });
  await order({ type: "RobotAdded", robot: "r3", start: [5, 0] });
  await order({ type: "MissionResumed" });
  const state = await mission.ended;
  expect(state.robots.map(({ status }) => status)).toEqual(["active", "lost", "active"]);
  expect(state.covered.every((covered, cell) => covered || state.robots[1].wreck.includes(cell))).toBe(true);
});

test("no robot is flagged because the broker or dispatch stood still for longer than every time-out", async () => {
  shortenTimeouts("SILENT", "LOST");
  const broker = await testBroker();
  const core = await hosted(broker, DECIDING);
  const edge = await hosted(broker, [poseIngest, simulator]);
  const world = emptyGrid(6, 6);
  await giveWorld(edge.nats, "stalled", { grid: world, speed: 30, seed: 1 });
  const mission = await edge.open(world, { count: 2 }, "stalled");
  const outage = () => new Promise((resolve) => setTimeout(resolve, 2200));
  await mission.until("RobotArrived", 8);
  process.kill(broker.pid, "SIGSTOP");
  await outage();
  process.kill(broker.pid, "SIGCONT");
  await mission.until("RobotArrived", 16);
  await core.stop();
  await askSimulator(edge.nats, mission.id, { type: "silence", robot: "r1", seconds: 1.5 });
  await outage();
  await hosted(broker, DECIDING);
  expect((await mission.ended).counts.covered).toBe(36);
  expect(mission.events("RobotFlagged")).toEqual([]);
});

test("a robot that floods with garbage is cut off and lost with the reason, while the others finish", async () => {
  shortenTimeouts("APPEAR");
  const broker = await testBroker();
  const fleet = await hosted(broker, ALL);
  const world = emptyGrid(6, 6);
  const flooder = await broker.connect();
  await giveWorld(fleet.nats, "flooded", { grid: world, speed: "max", seed: 1, robots: ["r2", "r3"] });
  let sent = 0;
  const burst = () => {
    for (const end = sent + 20_000; sent < end; sent++) flooder.publish(reportSubject("r1"), '{"mission":7}');
  };
  flooder.subscribe(beatSubject("flooded"), { callback: burst, max: 4 });
  const mission = await fleet.open(world, { count: 3 }, "flooded");
  expect((await mission.ended).counts.covered).toBe(35);
  expect(mission.events("RobotLost")).toMatchObject([
    { robot: "r1", why: expect.stringMatching(/malformed \(mission/) },
  ]);
  expect(fleet.gauge("reports_malformed")).toBeLessThan(sent / 20);
});

test("a robot that is in one mission is not taken into another", async () => {
  shortenTimeouts("APPEAR");
  const fleet = await hosted(await testBroker(), ALL);
  const world = emptyGrid(4, 4);
  for (const id of ["first", "second"]) await giveWorld(fleet.nats, id, { grid: world, speed: 5, seed: 1 });
  const first = await fleet.open(world, { count: 1 }, "first");
  await fleet.run(giveOrder("first", { type: "MissionPaused", by: "test" }));
  await first.until("RobotArrived");
  const called = new Set();
  fleet.nats.subscribe(commandSubject("r1"), { callback: (_, message) => void called.add(message.json().mission) });
  const second = await fleet.open(world, { count: 1 }, "second");
  expect((await second.ended).why).toMatch("r1: it is in mission first");
  expect(called).not.toContain("second");
  expect(first.events("RobotFlagged")).toEqual([]);
});
