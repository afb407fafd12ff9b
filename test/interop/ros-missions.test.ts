import { expect, it } from "vitest";
import { grid } from "../../libs/core/grid/index.ts";
import { site } from "../support/site.ts";
import { LIMITS, listenersOf, rosRig } from "./ros-rig.ts";

it.concurrent(
  "repeats the paper's experiment: order 3, motion capture, and obstacles told from next door",
  async () => {
    const world = grid`
    . . . . . . . .
    . . # . . . . .
    . . . . . # . .
    . . . . . . . .
    . . . . . . . .
    . # . . . . # .
    . . . . # . . .
    . . . . . . . .`;
    const rig = await rosRig(world, [{ name: "burger", start: [0, 0] }]);
    const lab = site(world, { ...rig.fleet, obstacles: "world.map", cutCorners: true });
    const serve = await lab.standing("serve", "--fleet", "fleet.yaml");

    const checked = await lab.json("doctor", "fleet.yaml", "--timeout", "60");
    expect(checked).toMatchObject({ ok: true, robots: [{ cell: [0, 0] }] });
    expect((await rig.truth()).robots.burger.twists).toBe(0);
    expect(new Set(listenersOf([serve.pid, ...rig.pids()]))).toEqual(new Set(["127.0.0.1"]));

    const result = await lab.json("start", "fleet.yaml", "--strategy", "paper", "--wait");
    expect(result).toMatchObject({ status: "completed", covered: 59, holes: 5 });
    expect(await lab.faults({ cutsCorners: true })).toEqual([]);
    const rehearsal = await lab.json("simulate", "fleet.yaml", "--strategy", "paper", "--start", "0,0");
    expect(result.moves).toBe(rehearsal.moves);
    const truth = await rig.truth();
    expect(truth.robots.burger.twist).toEqual([0, 0]);
    expect(truth.fastest).toBeLessThanOrEqual(LIMITS.speed);
  },
);

it.concurrent("covers a room with four robots that sense by laser, and see each other", async () => {
  const world = grid`
    . . . . . . . .
    . # # . . . # .
    . . . . . . # .
    . . . # . . . .
    . . . . # . . .
    # . . . . . . .
    . . . . . # # .
    . . . . . . . .`;
  const rig = await rosRig(world, [
    { name: "a", start: [1, 0], mount: { x: 0, y: 0, yaw: 0 } },
    { name: "b", start: [2, 0], mount: { x: 0.08, y: 0, yaw: Math.PI }, pose: "PoseStamped" },
    { name: "c", start: [2, 1], mount: { x: -0.05, y: 0.05, yaw: 1 }, pose: "Odometry" },
    { name: "d", start: [7, 7], mount: { x: 0.06, y: 0, yaw: 0 }, velocity: "TwistStamped" },
  ]);
  const lab = site(world, rig.fleet);
  await lab.standing("serve");
  await lab.standing("service", "ros-bridge", "--fleet", "fleet.yaml");

  const result = await lab.json("start", "fleet.yaml", "--wait");
  expect(result).toMatchObject({ status: "completed", covered: 55, holes: 9 });
  expect(await lab.faults()).toEqual([]);
  const truth = await rig.truth();
  expect(truth.metresToHole).toBeGreaterThan(0);
  expect(truth.metresApart).toBeGreaterThan(0);
});
