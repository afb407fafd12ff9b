import { describe, expect, it } from "vitest";
import { emptyGrid } from "../../libs/core/grid/index.ts";
import type { Command } from "../../libs/robots/link/index.ts";
import { advance, STILL, type Twist } from "../../libs/robots/motion/index.ts";
import type { RosRobot } from "../../libs/storage/fleet-file/index.ts";
import { fleetOf, rosRobot } from "../../test/support/fleet-file.ts";
import { scanFrom } from "../../test/support/laser.ts";
import { VelocityControl } from "./velocity-control.ts";

const waypoint = (x: number) => ({ cell: [x, 0] as const, x: 0.25 + x / 2, y: 0.25 });
const DRIVE: Command = {
  ...{ mission: "m", number: 1, mode: "drive", step: 0, cutCorners: false },
  route: [waypoint(0), waypoint(1), waypoint(2), waypoint(3)],
  grid: { cellMetres: 0.5, yaw: 0 },
};
const LASER = { laser: { topic: "/scan" } };

/** A robot on (0,0), in virtual time. Each thing in `on` reaches the control for as long as it is set. */
async function rig(more: object = {}, yaw = 0) {
  const fleet = await fleetOf({ robots: [rosRobot("r1", more)] });
  const control = new VelocityControl(fleet, fleet.robots[0] as RosRobot);
  const world = emptyGrid(4, 4);
  const on = { poses: true, scans: "laser" in more, broker: true, wheels: true, command: DRIVE as Command | undefined };
  const state = { pose: { x: 0.25, y: 0.25, yaw }, nowMs: 0, report: undefined };
  function run(ms: number): Twist[] {
    return Array.from({ length: ms / 50 }, () => {
      const nowMs = (state.nowMs += 50);
      if (on.command) control.obey(on.command, nowMs);
      if (on.poses) control.observe(state.pose, nowMs);
      if (on.scans && nowMs % 200 === 0) control.scan(scanFrom(world, fleet.area, state.pose), [], nowMs);
      const twist = control.drive(nowMs, on);
      state.report = control.report(nowMs) ?? state.report;
      state.pose = advance(state.pose, twist, 0.05);
      return twist;
    });
  }
  return { control, world, on, state, run };
}

const isStill = (twist: Twist) => twist.linear === 0 && twist.angular === 0;

describe("velocity control", () => {
  it("drives its route within the limits", async () => {
    const { run, state } = await rig(
      { limits: { speed: 0.3, acceleration: 0.4, turnRate: 0.8, turnAcceleration: 1 } },
      2,
    );
    const twists = run(15_000);
    const most = (key: keyof Twist) => Math.max(...twists.map((twist) => Math.abs(twist[key])));
    const sharpest = (key: keyof Twist) =>
      Math.max(...twists.map((twist, tick) => Math.abs(twist[key] - (twists[tick - 1] ?? STILL)[key]) / 0.05));
    const extremes = [most("linear"), sharpest("linear"), most("angular"), sharpest("angular")];
    expect(extremes).toEqual([0.3, 0.4, 0.8, 1].map((limit) => expect.closeTo(limit, 9)));
    expect(state.report).toMatchObject({ step: 3, resting: true, scan: { cell: [3, 0], neighbours: "##...###" } });
  });

  it.each([
    ["a stale pose", { poses: false }, 550],
    ["a stale scan", { scans: false }, 1050],
    ["a lost broker", { broker: false }, 50],
    ["a lost connection to the wheels", { wheels: false }, 50],
    ["commands that cease", { command: undefined }, 3050],
    ["a stop order", { command: { ...DRIVE, number: 2, mode: "pause" } }, 50],
  ])("gives zero on %s, and goes on when that is over", async (_, change, withinMs) => {
    const { run, on, state } = await rig({ ...LASER, limits: { speed: 0.15, acceleration: 0.1 } });
    expect(run(2000).at(-1)!.linear).toBeGreaterThan(0.1);
    const before = { ...on };
    Object.assign(on, change);
    expect(run(withinMs).at(-1)).toEqual(STILL);
    expect(run(1000).every(isStill)).toBe(true);
    expect(state.report.pose === null).toBe(!on.poses);
    Object.assign(on, before, { command: { ...DRIVE, number: 3 } });
    expect(run(2000).at(-1)!.linear).toBeGreaterThan(0.1);
    expect(state.report.fault).toBeUndefined();
  });

  it("gives zero when a velocity cannot be worked out, and reports that as a fault", async () => {
    const { run, control, on, state } = await rig();
    expect(run(2000).at(-1)!.linear).toBe(0.2);
    // The clock runs backwards, which a steady one never does.
    control.drive(-Infinity, on);
    expect(run(2000).every(isStill)).toBe(true);
    expect(control.hold).toContain("An invariant is broken");
    expect(state.report.fault).toBe(control.hold);
  });

  it("gives zero at the mission's end, and is then free", async () => {
    const { run, on, control } = await rig();
    expect(run(2000).at(-1)!.linear).toBe(0.2);
    on.command = { ...DRIVE, number: 2, mode: "end" };
    expect(run(500).every(isStill)).toBe(true);
    expect(control.inMission).toBe(false);
  });

  it("stops short of an obstacle that appears in the next cell", async () => {
    const { run, world, state } = await rig(LASER);
    expect(run(600).at(-1)!.linear).toBe(0.2);
    world.blocked[1] = 1;
    expect(run(5000).slice(3).every(isStill)).toBe(true);
    expect(state.pose.x + 0.1).toBeLessThan(0.5);
    expect(state.report.scan.neighbours[0]).toBe("#");
  });

  it("never moves without a scan, and reports a silent laser as a fault", async () => {
    const { run, on, state } = await rig(LASER);
    on.scans = false;
    expect(run(6000).every(isStill)).toBe(true);
    expect(state.report).toMatchObject({ fault: "no scan comes on /scan", scan: undefined });
  });

  it.each([
    [{ grid: { cellMetres: 0.25, yaw: 0 } }, /0.2 m wide, and cells of 0.25 m/],
    [{ cutCorners: true }, /corners of blocked cells/],
    [{ floor: { radiusMetres: 0.1, marginMetres: 0.05, topSpeed: 0.3, turnRate: 1 } }, /drives only grid missions/],
  ])("stays out of a mission with %j, and drives in the next", async (change, fault) => {
    const { run, on, state } = await rig();
    on.command = { ...DRIVE, ...change };
    expect(run(2000).every(isStill)).toBe(true);
    expect(state.report.fault).toMatch(fault);
    on.command = { ...on.command, number: 2, mode: "end" };
    run(100);
    on.command = { ...DRIVE, mission: "next" };
    run(12_000);
    expect(state.report).toMatchObject({ mission: "next", step: 3, fault: undefined });
  });
});
