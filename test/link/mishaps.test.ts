import { expect, test } from "vitest";
import { cellUnder, emptyGrid, grid, inCells, indexOf } from "../../libs/core/grid/index.ts";
import { hasEnded, heldCells } from "../../libs/mission/state/index.ts";
import { DEFAULT_TIMEOUTS } from "../../libs/robots/tracking/index.ts";
import { randomOf, shift } from "../../services/simulator/noise.ts";
import { RADIUS_CELLS } from "../../services/simulator/robot.ts";
import { faultsOf } from "../support/judge.ts";
import { Rig, scatteredWorld } from "../support/link-rig.ts";

const NOISE = { positionCells: 0.05, yawRadians: 0.05, delayMs: 100 };

const body = (rig, name = "r1") => rig.robots.get(name);
const placeOf = (rig, name = "r1") => inCells(body(rig, name).area, body(rig, name).pose);
const underWay = (rig) => rig.runUntil(() => rig.state.robots[0].step >= 2 && body(rig).follower.twist.linear > 0.6);
const whys = (rig) => rig.events("RobotFlagged").map(({ why }) => why);

/** One robot that has seen a corridor, and is sent home along it in one route. */
function homeward(noise = {}) {
  const rig = new Rig(emptyGrid(8, 1), { starts: [[0, 0]], returnToStart: true, noise });
  return rig.runUntil(() => rig.state.phase === "returning" && placeOf(rig).x < 5.5);
}

test("a robot drives through granted cells without slowing", () => {
  const rig = homeward();
  let slowest = Infinity;
  rig.runUntil(() => ((slowest = Math.min(slowest, body(rig).follower.twist.linear)), placeOf(rig).x < 2));
  expect(slowest).toBe(1);
});

test("a cell that turns blocked in front of a robot at full speed stops it", () => {
  const rig = homeward(NOISE);
  rig.world.blocked[3] = 1;
  rig.runUntil();
  expect(rig.events("HoleDetected")).toMatchObject([{ cell: [3, 0] }]);
  expect(rig.events("RobotHalted").length).toBe(1);
  expect(rig.state.robots[0].cell).toBe(4);
  expect(rig.least.hole).toBeGreaterThan(RADIUS_CELLS);
});

test("cells driven in silence are logged in order, and only those seen have a scan", () => {
  const rig = homeward();
  const { step } = rig.state.robots[0];
  rig.cut.add("r1");
  rig.runUntil(() => placeOf(rig).x < 3.5).cut.clear();
  rig.runUntil();
  const arrivals = rig.events("RobotArrived").slice(step + 1, step + 3);
  expect(arrivals.map(({ cell, scan }) => [cell[0], scan !== undefined])).toEqual([
    [5, false],
    [4, true],
  ]);
});

test("a robot that dwells past every time-out keeps its cells, and the others finish", () => {
  const rig = underWay(new Rig(emptyGrid(6, 6), { count: 4, noise: NOISE }));
  body(rig).stuck = true;
  const cell = indexOf(rig.world, cellUnder(body(rig).area, body(rig).pose));
  const holders = new Set();
  rig.runUntil(() => {
    for (const robot of rig.state.robots) if (heldCells(rig.state, robot).includes(cell)) holders.add(robot.name);
    return hasEnded(rig.state);
  });
  expect([...holders]).toEqual(["r1"]);
  expect(rig.events("RobotLost")).toMatchObject([
    { robot: "r1", halted: false, why: expect.stringMatching(/stopped moving/) },
  ]);
  expect(rig.state.counts.covered).toBeGreaterThanOrEqual(34);
});

test("a robot that obeys every halt and never drives cannot keep the mission from ending", () => {
  const rig = new Rig(emptyGrid(3, 3), { count: 1, place: (robot) => (robot.stuck = true) }).runUntil();
  expect(rig.state.why).toMatch(/r1: its pose stopped moving/);
});

test("a robot whose pose freezes while its reports go on stops by itself, is flagged, and works on after a thaw", () => {
  const rig = homeward(NOISE);
  const from = placeOf(rig).x;
  body(rig).sensor.frozenUntilMs = rig.nowMs + 10_000;
  rig.runFor(9000);
  expect(from - placeOf(rig).x).toBeLessThan(0.6);
  expect(whys(rig)).toEqual(["frozen"]);
  expect(rig.events("RobotLocated")).toEqual([]);
  expect(rig.runUntil().state.phase).toBe("completed");
});

test("a robot that claims to move on while its pose is frozen is given no arrival", () => {
  const rig = homeward();
  const { step } = rig.state.robots[0];
  const { pose } = body(rig);
  rig.tamper = (_, report) => ({ ...report, pose });
  rig.runUntil();
  expect(whys(rig)).toEqual(["frozen"]);
  expect(rig.state.robots[0]).toMatchObject({ step, status: "lost" });
});

test.each([10_000, 40_000])("a robot that is silent for %i ms is taken back", (ms) => {
  const world = scatteredWorld(2, 12);
  const rig = underWay(new Rig(world, { count: 2, noise: NOISE }));
  rig.cut.add("r1");
  rig.runFor(ms).cut.clear();
  rig.runUntil();
  expect(whys(rig)).toEqual(["silent"]);
  expect(rig.events("RobotLost").length).toBe(ms > DEFAULT_TIMEOUTS.silentMs + DEFAULT_TIMEOUTS.lostMs ? 1 : 0);
  expect(rig.events("RobotLocated").length).toBe(1);
  expect(faultsOf(world, rig.trace)).toEqual([]);
});

test("a robot that is pushed off its route is flagged where it is, and goes on from there", () => {
  const rig = underWay(new Rig(emptyGrid(6, 6), { count: 1, noise: NOISE }));
  const robot = body(rig);
  robot.pose = { x: 4.7, y: 4.3, yaw: 0 };
  rig.runUntil();
  expect(rig.events("RobotFlagged")).toMatchObject([{ why: "strayed", near: expect.arrayContaining([[4, 4]]) }]);
  expect(rig.events("RobotLocated")).toMatchObject([{ cell: [4, 4] }]);
  expect(rig.state.counts.covered).toBe(36);
});

test.each([0, 3])("a robot that breaks down after %i moves bars one cell", (afterMoves) => {
  const world = emptyGrid(6, 6);
  const rig = new Rig(world, { count: 4, noise: NOISE, failures: [{ robot: "r1", afterMoves }] }).runUntil();
  expect(rig.events("RobotLost")).toMatchObject([{ robot: "r1", halted: true }]);
  expect(rig.state.robots[0].step).toBe(afterMoves);
  expect(faultsOf(world, rig.trace)).toEqual([]);
});

test("a robot that never shows up is lost with the reason, and the other does the work", () => {
  const rig = new Rig(emptyGrid(4, 4), { count: 2 });
  rig.cut.add("r1");
  expect(rig.runUntil().events("RobotLost")).toMatchObject([{ why: "no pose came from its start cell (0,0)" }]);
  expect(rig.state.counts.covered).toBe(15);
});

test("a robot on the wrong cell is never moved, is driven round, and joins once it is put right", () => {
  const wrong = { x: 2.5, y: 0.5, yaw: 0 };
  const rig = new Rig(emptyGrid(8, 8), { count: 2, place: (robot, name) => name === "r1" && (robot.pose = wrong) });
  rig.runFor(30_000);
  expect(rig.events("RobotLost")).toMatchObject([{ why: "it is on (2,0), not on its start cell (0,0)" }]);
  expect(rig.state.robots[0].wreck.toSorted()).toEqual([0, 2]);
  expect(body(rig).pose).toBe(wrong);
  body(rig).pose = { x: 0.5, y: 0.5, yaw: 0 };
  expect(rig.runUntil().state.counts.covered).toBe(64);
});

test.each([
  [{ type: "MissionPaused" }, { type: "MissionResumed" }],
  [
    { type: "RobotStopped", robot: "r1" },
    { type: "RobotReleased", robot: "r1" },
  ],
])("%j stops a robot within a quarter of a cell, for any length of time", (stop, go) => {
  const rig = homeward();
  const from = placeOf(rig).x;
  rig.order({ ...stop, by: "test" });
  rig.runFor(2 * DEFAULT_TIMEOUTS.stuckMs);
  expect(from - placeOf(rig).x).toBeLessThan(0.25);
  rig.order({ ...go, by: "test" });
  expect(rig.runUntil().state.robots[0].cell).toBe(0);
  expect(whys(rig)).toEqual([]);
});

test("a robot that is paused between cells and out of reach for a while is not lost", () => {
  const rig = homeward();
  rig.order({ type: "MissionPaused", by: "test" });
  rig.runFor(1000).cut.add("r1");
  rig.runFor(10_000).cut.clear();
  rig.runFor(3 * DEFAULT_TIMEOUTS.lostMs).order({ type: "MissionResumed", by: "test" });
  expect(rig.runUntil().state.phase).toBe("completed");
  expect(whys(rig)).toEqual(["silent"]);
});

test("a robot that is carried to another cell during a pause is located there without moving", () => {
  const rig = homeward();
  rig.order({ type: "MissionPaused", by: "test" });
  const pose = (body(rig.runFor(1000)).pose = { x: 7.6, y: 0.5, yaw: 1 });
  expect(rig.runFor(3000).events("RobotLocated")).toMatchObject([{ cell: [7, 0] }]);
  expect(body(rig).pose).toBe(pose);
});

test.each([false, true])("a withdrawn robot (silent: %s) does not hold up the mission's end", (silent) => {
  const rig = underWay(new Rig(emptyGrid(6, 6), { count: 2 }));
  if (silent) rig.cut.add("r1");
  rig.order({ type: "RobotWithdrawn", robot: "r1", by: "test" });
  expect(rig.runUntil().state.phase).toBe("completed");
  expect(body(rig).follower.command.mode).toBe(silent ? "drive" : "end");
});

test("the paper's diagonals past a hole are driven", () => {
  const world = grid`
    . . . .
    # . . .
    . . . .
    . . . .`;
  const rig = new Rig(world, { count: 1, strategy: "paper" }).runUntil();
  expect(rig.state.counts).toMatchObject({ covered: 15, moves: 15 });
});

test("no robot touches obstacles that come and go half a cell away or more, and every mission ends", async () => {
  for (let seed = 1; seed <= Number(process.env.HFLEET_SEEDS ?? 15); seed++) {
    await new Promise(setImmediate);
    const world = emptyGrid(7, 7);
    const rig = new Rig(world, { count: 3, seed, noise: NOISE, returnToStart: true }).runFor(1000);
    const random = randomOf(seed, "obstacles");
    for (let round = 0; round < 100; round++) {
      const [x, y] = [Math.floor(7 * random()), Math.floor(7 * random())];
      const places = [...rig.robots.keys()].map((name) => placeOf(rig, name));
      if (places.some((place) => Math.max(Math.abs(place.x - x), Math.abs(place.y - y)) < 1 + RADIUS_CELLS)) continue;
      world.blocked[indexOf(world, [x, y])] = random() < 0.3 ? 1 : 0;
      rig.runFor(1000 * random());
    }
    const why = `seed ${seed}`;
    expect(rig.runUntil().state.phase, why).toBe("completed");
    expect(rig.events("RobotFlagged"), why).toEqual([]);
    expect(rig.least.hole, why).toBeGreaterThan(RADIUS_CELLS);
  }
});

test("through random outages, orders, nudges and restarts of pose-ingest, every mission is safe and complete", async () => {
  for (let seed = 1; seed <= Number(process.env.HFLEET_SEEDS ?? 15); seed++) {
    await new Promise(setImmediate);
    const world = scatteredWorld(seed, 8);
    const rig = new Rig(world, { count: 4, seed, noise: NOISE, returnToStart: true }).runFor(1000);
    const random = randomOf(seed, "mishaps");
    for (let round = 0; round < 12; round++) {
      const robot = `r${1 + Math.floor(4 * random())}`;
      const kind = Math.floor(6 * random());
      const { area, pose, sensor } = body(rig, robot);
      if (kind === 0) rig.cut.add(robot);
      if (kind === 1) rig.order({ type: "RobotStopped", robot, by: "test" });
      if (kind === 2) rig.order({ type: "MissionPaused", by: "test" });
      if (kind === 3) rig.restartIngest();
      if (kind === 4) sensor.frozenUntilMs = rig.nowMs + 5000;
      if (kind === 5) body(rig, robot).pose = shift(area, pose, 0.1 * random() - 0.05, 0.1 * random() - 0.05);
      rig.runFor(8000 * random()).cut.clear();
      if (kind === 1) rig.order({ type: "RobotReleased", robot, by: "test" });
      if (kind === 2) rig.order({ type: "MissionResumed", by: "test" });
    }
    const why = `seed ${seed}`;
    expect(rig.runUntil().events("RobotLost"), why).toEqual([]);
    expect(faultsOf(world, rig.trace), why).toEqual([]);
    expect(rig.least.hole, why).toBeGreaterThan(RADIUS_CELLS);
    expect(rig.least.robot, why).toBeGreaterThan(2 * RADIUS_CELLS);
  }
});
