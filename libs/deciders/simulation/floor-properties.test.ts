import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { diceOf, drawFloor, floorSpec, furnishedFloor, runFloor, wall } from "../../../test/support/floors.ts";
import { cellAt, cellUnder, indexOf } from "../../core/grid/index.ts";
import { InputError } from "../../core/input-error/index.ts";
import { eachInPatch } from "../../mission/state/index.ts";

/** A floor costs many times what a grid does. A seed has no simpler neighbours, so nothing is shrunk. */
const RUNS = {
  numRuns: Math.ceil(Number(process.env.HFLEET_PROPERTY_RUNS ?? 60) / 60),
  endOnFailure: true,
};
const seeds = fc.noBias(fc.nat());

/** A small furnished floor with up to six robots, whose moves take up to four times as long as they should. */
function sceneOf(seed) {
  const floor = furnishedFloor(seed, { side: 3.5, pixel: 0.1 });
  const dice = diceOf(~seed);
  const robots = 1 + Math.floor(6 * dice());
  try {
    floorSpec(floor, { robots });
  } catch (error) {
    fc.pre(!(error instanceof InputError));
  }
  const paces = Array.from({ length: 17 }, () => 1 + 3 * dice());
  return { floor, dice, robots, slowness: ({ index, step }) => paces[(index * 5 + step) % paces.length] };
}

/** The grid with a square of up to 0.6 m made blocked or free. */
function withSquare(grid, dice, blocked) {
  const [left, bottom, side] = [grid.width, grid.height, 6].map((most) => Math.floor(most * dice()));
  const isInside = ([x, y]) => x >= left && x <= left + side && y >= bottom && y <= bottom + side;
  return { ...grid, blocked: grid.blocked.map((was, cell) => (isInside(cellAt(grid, cell)) ? blocked : was)) };
}

describe.each(["hilbert", "fast"])("on any floor, a fleet with strategy %s", (strategy) => {
  const holds = (property) => fc.assert(fc.property(seeds, property), { ...RUNS, seed: strategy.length });
  const expectSafe = (floor, scenario) => {
    const mission = runFloor(floor, { strategy, ...scenario });
    const verdict = mission.judge({ pastLost: true });
    expect(verdict.faults).toEqual([]);
    expect(verdict.clearance).toBeGreaterThan(0.05 - 1e-3);
    expect(verdict.apart).toBeGreaterThan(0.1 - 1e-3);
    return { ...mission, ...verdict };
  };
  /** On so small a floor, one scrap is several per cent. */
  const expectSwept = (floor, scenario) => {
    const mission = expectSafe(floor, scenario);
    expect(mission.state.phase).toBe("completed");
    expect(mission.sweptM2).toBeGreaterThan(0.95 * mission.dueM2 - 0.25);
    return mission;
  };

  test("sweeps it safely, whatever each move takes, and returns to its starts", () => {
    holds((seed) => {
      const { floor, robots, slowness } = sceneOf(seed);
      const { state, spec } = expectSwept(floor, { robots, slowness, returnToStart: true });
      const starts = spec.robots.map(({ start }) => indexOf(floor.area, start));
      expect(new Set(state.robots.map(({ cell }) => cell))).toEqual(new Set(starts));
    });
  });

  test("does so with a tool that is narrower than the body, or several times wider", () => {
    holds((seed) => {
      const { floor, robots, slowness } = sceneOf(seed);
      expectSwept(floor, { robots, slowness, toolMetres: [0.2, 0.7, 1.4][seed % 3] });
    });
  });

  test("does so with a prior map that is stale both ways", () => {
    holds((seed) => {
      const { floor, robots, dice } = sceneOf(seed);
      const known = [0, 1, 0, 1].reduce((grid, blocked) => withSquare(grid, dice, blocked), floor.grid);
      expectSwept(floor, { robots, known });
    });
  });

  test("sweeps all that the others can still reach when a robot breaks down", () => {
    holds((seed) => {
      const { floor, robots, slowness, dice } = sceneOf(seed);
      const failures = [{ robot: "r1", afterMoves: Math.floor(12 * dice()) }];
      const { state, sweptM2, dueM2 } = expectSafe(floor, {
        robots,
        slowness,
        failures,
        returnToStart: seed % 2 === 0,
      });
      if (robots === 1) return;
      expect(state.phase).toBe("completed");
      expect(sweptM2).toBeGreaterThan(0.95 * dueM2 - 0.25);
    });
  });

  test("passes a door that body and margin just fit, at any offset and angle", () => {
    holds((seed) => {
      const dice = diceOf(seed);
      const door = { at: 0.4 + 0.8 * dice(), width: 0.44 + 0.12 * dice() };
      const floor = drawFloor([2.4, 1.6], [wall([1.2, 0], [1.2, 1.6], door)], { degrees: 90 * dice() });
      const { due } = expectSwept(floor, { from: [[0.5, 0.8]] });
      const behind = indexOf(floor.area, cellUnder(floor.area, floor.at([1.8, 0.8])));
      // Pixels narrow some of these doors, so that the body does not fit.
      fc.pre(due[behind] === 1);
    });
  });

  test("behaves alike on two floors until it can see where they differ", () => {
    holds((seed) => {
      const { floor, robots, dice } = sceneOf(seed);
      const other = { ...floor, grid: withSquare(floor.grid, dice, seed % 2) };
      const differ = [...floor.grid.blocked.keys()].filter(
        (cell) => floor.grid.blocked[cell] !== other.grid.blocked[cell],
      );
      const starts = floorSpec(floor, { robots })
        .robots.map(({ start }) => start)
        .slice(0, 2);
      const isInRange = ([x, y]) =>
        differ.some((cell) => Math.hypot((cell % floor.grid.width) - x, Math.floor(cell / floor.grid.width) - y) <= 10);
      fc.pre(differ.length > 0 && !starts.some(isInRange));
      const shows = ({ event }) => {
        let isShown = false;
        if (event.type === "RobotArrived")
          eachInPatch(event.scan, 0, Infinity, (cell) => (isShown ||= differ.includes(cell)));
        return isShown;
      };
      const [here, there] = [floor, other].map((each) => {
        const { entries } = runFloor(each, { strategy, starts, senseMetres: 1 });
        return entries.some(shows) ? entries.slice(0, entries.findIndex(shows)) : entries;
      });
      expect(here).toEqual(there);
    });
  });
});
