import { expect, test } from "vitest";
import { cellAt, emptyGrid, grid } from "../../libs/core/grid/index.ts";
import { addRobot, missionStatus } from "../../libs/nats/operator/index.ts";
import { giveWorld } from "../../libs/nats/simulator-worlds/index.ts";
import { launchOf, site, until } from "./site.ts";

const arrivalsAt = (mission, cell) => mission.all("RobotArrived").filter((event) => `${event.cell}` === `${cell}`);

/** One robot that is paused on its start, with its first scan made. It is paused before any service hears of it. */
async function held(world, speed: number | "max" = "max") {
  const fleet = await site();
  const mission = await fleet.start(launchOf(["r1"], { grid: world, speed }));
  await mission.order("MissionPaused");
  await fleet.serve();
  await mission.seen("ScanMerged");
  return { ...mission, run: fleet.run };
}

/** One robot that has been granted the cell ahead, and crawls until it is told to hurry. */
async function settingOff() {
  const grid = emptyGrid(3, 3);
  const fleet = await site();
  await fleet.serve();
  const mission = await fleet.start(launchOf(["r1"], { grid, speed: 0.05 }));
  const [ahead] = (await mission.seen("MoveDispatched")).route;
  return { mission, ahead, hurry: () => giveWorld(fleet.nats, mission.mission, { grid, speed: "max", seed: 1 }) };
}

test("a hole that is later sensed free clears, and is covered with what lay behind it", async () => {
  const mission = await held(grid`
    . # . .
    . # . .`);
  await mission.seen("HoleDetected", 2);
  await mission.ask({ type: "clear", cell: [1, 0] });
  expect(await mission.seen("HoleCleared")).toMatchObject({ cell: [1, 0] });
  await mission.order("MissionResumed");
  expect(await mission.ended).toMatchObject({ phase: "completed", counts: { covered: 7, holes: 1 } });
});

test("a granted cell that turns blocked in front of a robot stops it, and it goes round", async () => {
  const { mission, ahead, hurry } = await settingOff();
  await mission.ask({ type: "block", cell: ahead });
  await hurry();
  expect(await mission.ended).toMatchObject({ phase: "completed", counts: { covered: 8, holes: 1 } });
  expect(mission.all("RouteRecalled")).toEqual([{ type: "RouteRecalled", robot: "r1", why: "blocked" }]);
  expect(arrivalsAt(mission, ahead)).toEqual([]);
});

test("a cell that flickers for ever cannot keep a mission from ending", async () => {
  const mission = await held(emptyGrid(3, 3), 10);
  const cell = [1, 1];
  for (let round = 1; round <= 3; round++) {
    await mission.ask({ type: "block", cell });
    await mission.seen("HoleDetected", round);
    await mission.ask({ type: "clear", cell });
    await mission.seen("HoleCleared", round);
  }
  await mission.ask({ type: "block", cell });
  await mission.seen("HoleDetected", 4);
  await mission.order("MissionResumed");
  let flips = 0;
  await until(async () => {
    await mission.ask({ type: flips++ % 2 ? "block" : "clear", cell }).catch(() => {});
    return mission.all("MissionCompleted")[0];
  });
  expect((await mission.ended).counts).toMatchObject({ covered: 8, holes: 1 });
  expect(mission.all("HoleCleared")).toHaveLength(3);
});

test("a zone laid over a granted cell is not entered", async () => {
  const { mission, ahead, hurry } = await settingOff();
  await mission.order("KeepOutAdded", { zone: "spill", from: ahead, to: ahead });
  await mission.seen("RouteRecalled");
  await hurry();
  expect(await mission.ended).toMatchObject({ phase: "completed", counts: { covered: 8, holes: 0 } });
  expect(arrivalsAt(mission, ahead)).toEqual([]);
});

test("a mission waits for its stopped robot and says so, and an added one takes over when it is withdrawn", async () => {
  const mission = await held(grid`
    . . . #
    . . . .
    . . . .`);
  await mission.order("RobotStopped", { robot: "r1" });
  await mission.order("MissionResumed");
  const status = await mission.run(missionStatus({ mission: mission.mission, state: await mission.state() }));
  expect(status).toMatchObject({ status: "running", simulated: true, robots: [{ status: "stopped", cell: [0, 0] }] });
  expect(status.waits).toMatchObject([{ robot: "r1", advice: "hfleet release r1, or hfleet withdraw r1" }]);

  const add = (start) => mission.run(addRobot(mission.mission, { start, by: "tester" }));
  await expect(add([3, 2])).rejects.toThrow("(3,2) is blocked");
  await expect(add([4, 0])).rejects.toThrow("(4,0) lies outside the area");
  expect((await add([3, 0])).event).toMatchObject({ robot: "r2" });
  await mission.order("RobotWithdrawn", { robot: "r1" });
  const state = await mission.ended;
  expect(state).toMatchObject({ phase: "completed", counts: { covered: 11 } });
  expect(cellAt(state.area, state.robots[0]!.cell)).toEqual([0, 0]);
});
