import { expect, test } from "vitest";
import { EXACT_TICK_MS, RADIUS_CELLS } from "../../services/simulator/robot.ts";
import { faultsOf } from "../support/judge.ts";
import { Rig, scatteredWorld } from "../support/link-rig.ts";

const NOISE = { positionCells: 0.05, yawRadians: 0.05, delayMs: 100 };
const FAULTS = {
  edgeJitterCells: 0.1,
  wildShare: 0.02,
  nanShare: 0.02,
  gapShare: 0.005,
  freezeShare: 0.003,
  reorderShare: 0.1,
  wrongClocks: true,
  slipShare: 0.2,
};

/** HFLEET_SEEDS=1000 runs more. */
const SEEDS = Number(process.env.HFLEET_SEEDS ?? 30);

const rotated = { width: 8, height: 8, cellMetres: 0.3, origin: { x: -7, y: 12, yaw: 2.2 } };

test.each([
  ["noise of 5% of a cell and 100 ms of delay", { noise: NOISE }],
  ["that and every fault of the poses at once", { noise: { ...NOISE, ...FAULTS } }],
  ["exact poses and the longest time step", { tickMs: EXACT_TICK_MS }],
])("with %s, no body touches a hole or another, and nothing is flagged", { timeout: 0 }, async (name, options) => {
  const least = { hole: Infinity, robot: Infinity };
  for (let seed = 1; seed <= SEEDS; seed++) {
    const world = scatteredWorld(seed, 8);
    const rig = new Rig(world, { count: 4, seed, ...options, ...(seed % 2 ? { area: rotated } : {}) }).runUntil();
    const why = `seed ${seed}`;
    expect(rig.state.phase, why).toBe("completed");
    expect(faultsOf(world, rig.trace), why).toEqual([]);
    expect(rig.events("RobotFlagged"), why).toEqual([]);
    expect(rig.least.hole, why).toBeGreaterThan(RADIUS_CELLS);
    expect(rig.least.robot, why).toBeGreaterThan(2 * RADIUS_CELLS);
    least.hole = Math.min(least.hole, rig.least.hole);
    least.robot = Math.min(least.robot, rig.least.robot);
    await new Promise(setImmediate);
  }
  if (process.env.HFLEET_SEEDS) console.log(name, least);
});

test("a clock that reads 1970 or is an hour off changes no event", () => {
  const entries = (wrongClocks) =>
    new Rig(scatteredWorld(3, 6), { count: 2, noise: { wrongClocks } }).runUntil().entries;
  expect(entries(true)).toEqual(entries(false));
});

test("with commands and reports half a second late, repeats are few and no move is made twice", () => {
  const world = scatteredWorld(5, 6);
  const rig = new Rig(world, { count: 4, noise: { delayMs: 500 } }).runUntil();
  expect(faultsOf(world, rig.trace)).toEqual([]);
  expect(rig.events("RobotFlagged")).toEqual([]);
  expect(rig.state.counts.moves).toBe(rig.events("MoveDispatched").flatMap(({ route }) => route).length);
  const numbers = new Set(rig.commands.map(({ number }) => number)).size + 4;
  expect(rig.commands.length).toBeLessThanOrEqual(2 * numbers + (4 * rig.nowMs) / 1000);
});
