import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { cellUnder, indexOf } from "../../libs/core/grid/index.ts";
import { giveOrder } from "../../libs/nats/mission-log/index.ts";
import { askSimulator, giveWorld } from "../../libs/nats/simulator-worlds/index.ts";
import { LINK_LIMITS, reportSubject } from "../../libs/robots/link/index.ts";
import { poseIngest } from "../../services/pose-ingest/index.ts";
import { simulator } from "../../services/simulator/index.ts";
import { testBroker } from "../support/broker.ts";
import { box, drawFloor, floorSpec, judgeFloor } from "../support/floors.ts";
import { spawnProcess } from "../support/process.ts";
import { until } from "../support/services-rig.ts";
import { DECIDING, hosted } from "./fleet.ts";

const from = [
  [0.4, 0.4],
  [2, 1.2],
];

function expectSwept(floor, mission, state) {
  const { faults, share } = judgeFloor(floor.grid, mission.entries);
  expect([state.phase, faults, mission.events("RobotLost")]).toEqual(["completed", [], []]);
  expect(share).toBeGreaterThan(0.9);
  expect(state.robots.every(({ step }) => step > 0)).toBe(true);
}

test("the example robot sweeps a floor beside a simulated one, and maps it truly", async () => {
  const broker = await testBroker();
  const fleet = await hosted(broker, [...DECIDING, poseIngest, simulator]);
  const floor = drawFloor([2.4, 1.6], [box([1.1, 0.7], [1.3, 0.9])]);
  const boxes = ["1.1,0.7:1.3,0.9", "-1,-1:0,3", "2.4,-1:3,3", "-1,-1:3,0", "-1,1.6:3,3"];
  const example = fileURLToPath(new URL("../../examples/robot.mjs", import.meta.url));
  const env = { NATS_USER: broker.credentials.user, NATS_PASSWORD: broker.credentials.pass };
  const robot = spawnProcess(process.execPath, [example, broker.url, "r1", ...boxes], { env });
  const mission = await fleet.open(floor.grid, { spec: floorSpec(floor, { from, topSpeed: 10, turnRate: 50 }) });
  await giveWorld(fleet.nats, mission.id, { grid: floor.grid, speed: 5, seed: 1, robots: ["r2"] });
  const state = await mission.ended;
  expectSwept(floor, mission, state);
  expect(state.sensed.every((is, cell) => !is || state.barriers[cell] === floor.grid.blocked[cell])).toBe(true);
  expect(await robot.exited).toMatchObject({ code: 0, stderr: "" });
});

test("the simulator drops and lifts boxes, pushes bodies, and can be restarted with pose-ingest", async () => {
  const broker = await testBroker();
  const fleet = await hosted(broker, DECIDING);
  const floor = drawFloor([2.4, 1.6]);
  const pixel = (x, y) => cellUnder(floor.area, { x, y });
  const mission = await fleet.open(floor.grid, { spec: floorSpec(floor, { from, senseMetres: 2 }) });
  const ask = (request) => askSimulator(fleet.nats, mission.id, request);
  const order = (type) => fleet.run(giveOrder(mission.id, { type, by: "test" }));
  await order("MissionPaused");
  await giveWorld(fleet.nats, mission.id, { grid: floor.grid, speed: 40, seed: 1 });
  const edge = await hosted(broker, [poseIngest, simulator]);
  await mission.until("ScanMerged", 2);

  await expect(ask({ type: "block", cell: pixel(0.56, 0.4), to: pixel(1, 1) })).rejects.toThrow('"r1" is on');
  await expect(ask({ type: "push", robot: "r1", cells: [-6, 0] })).rejects.toThrow("is blocked");
  await expect(ask({ type: "push", robot: "r1", cells: [26, 16] })).rejects.toThrow('"r2" is in the way');
  // The box overlaps the wall, which stays when the box is lifted.
  const corners = { cell: pixel(1.11, -0.09), to: pixel(1.29, 0.29) };
  await ask({ type: "block", ...corners });
  await until(() => mission.events("RobotScanned").some(({ scan }) => scan.includes("#")));
  await ask({ type: "clear", ...corners });
  await ask({ type: "push", robot: "r1", cells: [4, 4] });
  await mission.until("RobotLocated");
  await order("MissionResumed");
  await mission.until("RobotArrived", 8);
  await edge.stop();
  await hosted(broker, [poseIngest, simulator]);
  const state = await mission.ended;
  expectSwept(floor, mission, state);
  expect([0.2, -0.02].map((y) => state.barriers[indexOf(floor.area, pixel(1.12, y))])).toEqual([0, 1]);
});

test("only a report with a laser scan may be large", async () => {
  const fleet = await hosted(await testBroker(), [...DECIDING, poseIngest]);
  const floor = drawFloor([1, 1]);
  const { id, events } = await fleet.open(floor.grid, { spec: floorSpec(floor, { from: [[0.52, 0.52]] }) });
  const pose = { x: 0.525, y: 0.525, yaw: 0 };
  const send = (more) => {
    const report = { mission: id, stamp: 1, command: 1, pose, step: 0, resting: true, ...more };
    fleet.nats.publish(reportSubject("r1"), JSON.stringify(report));
  };
  const scanOf = (beams) => ({
    pose,
    angleMin: 0,
    angleIncrement: 0.002,
    rangeMin: 0,
    rangeMax: 0.4,
    ranges: Array(beams).fill(0.4),
  });
  await until(() => (send({ laser: scanOf(LINK_LIMITS.beams) }), events("RobotArrived").length > 0));
  expect(fleet.gauge("reports_malformed")).toBe(0);
  send({ padding: "x".repeat(LINK_LIMITS.reportBytes) });
  send({ laser: scanOf(LINK_LIMITS.beams + 1) });
  send({ laser: scanOf(1), padding: "x".repeat(LINK_LIMITS.laserReportBytes) });
  await until(() => fleet.gauge("reports_malformed") === 3);
});
