import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { faultsOf } from "../../../test/support/judge.ts";
import { runMission } from "../../../test/support/missions.ts";
import { cellAt, emptyGrid, indexOf } from "../../core/grid/index.ts";
import { cutsCorners } from "../../mission/state/index.ts";
import { STRATEGIES } from "../strategies/index.ts";

const RUNS = { seed: 20_261, numRuns: Number(process.env.HFLEET_PROPERTY_RUNS ?? 60) };

/** A map of any shape and density, with robots on any share of its free cells, in any of its regions. */
const scenes = fc
  .record({
    width: fc.oneof(fc.constant(1), fc.integer({ min: 1, max: 13 }), fc.integer({ min: 4, max: 13 })),
    height: fc.integer({ min: 1, max: 13 }),
    density: fc.constantFrom(0, 10, 25, 40),
    crowd: fc.constantFrom(0, 3, 10, 40, 95),
    dice: fc.infiniteStream(fc.noBias(fc.nat(99))),
  })
  .map(({ width, height, density, crowd, dice }) => {
    const roll = () => dice.next().value;
    const world = emptyGrid(width, height);
    world.blocked.forEach((_, cell) => (world.blocked[cell] = roll() < density ? 1 : 0));
    const first = roll() % world.blocked.length;
    world.blocked[first] = 0;
    const starts = [...world.blocked.keys()]
      .filter((cell) => cell === first || (world.blocked[cell] === 0 && roll() < crowd))
      .map((cell) => cellAt(world, cell));
    const paces = Array.from({ length: 17 }, () => 1 + roll() / 20);
    const stale = { ...world, blocked: world.blocked.map((blocked) => (roll() < 15 ? 1 - blocked : blocked)) };
    return { world, starts, stale, slowness: (robot) => paces[(robot.index * 5 + robot.step) % paces.length] };
  });

describe.each(Object.keys(STRATEGIES))("on any map, a fleet with strategy %s", (strategy) => {
  const expectSound = (world, scenario) => {
    const mission = runMission(world, { strategy, ...scenario });
    expect(faultsOf(world, mission.trace, { cutsCorners: cutsCorners(strategy) })).toEqual([]);
    return mission.state;
  };

  test("covers all that it can reach, safely, whatever each move takes", () => {
    fc.assert(
      fc.property(scenes, ({ world, starts, slowness }) => {
        expect(expectSound(world, { starts, slowness }).phase).toBe("completed");
      }),
      RUNS,
    );
  });

  test("does so with a prior map that is stale both ways, and returns to its starts", () => {
    fc.assert(
      fc.property(scenes, ({ world, starts, stale }) => {
        const { robots } = expectSound(world, { starts, known: stale, returnToStart: true });
        expect(new Set(robots.map(({ cell }) => cell))).toEqual(new Set(starts.map((start) => indexOf(world, start))));
      }),
      RUNS,
    );
  });

  test("does so when robots break down", () => {
    fc.assert(
      fc.property(scenes, fc.nat(8), fc.nat(20), fc.boolean(), (scene, first, second, returnToStart) => {
        const { world, starts, slowness } = scene;
        const failures = [
          { robot: "r1", afterMoves: first },
          { robot: "r3", afterMoves: second },
        ];
        const state = expectSound(world, { starts, slowness, failures, returnToStart });
        expect(state.phase).toBe(state.robots.every(({ status }) => status === "lost") ? "failed" : "completed");
      }),
      RUNS,
    );
  });

  test("behaves alike in two worlds until it senses the cell where they differ", () => {
    fc.assert(
      fc.property(scenes, fc.nat(), ({ world, starts }, pick) => {
        const changed = pick % world.blocked.length;
        fc.pre(starts.every((start) => indexOf(world, start) !== changed));
        const other = {
          ...world,
          blocked: world.blocked.map((blocked, cell) => (cell === changed ? 1 - blocked : blocked)),
        };
        const [x, y] = cellAt(world, changed);
        const senses = ({ event }) =>
          event.type === "RobotArrived" && Math.abs(event.cell[0] - x) <= 1 && Math.abs(event.cell[1] - y) <= 1;
        const [here, there] = [world, other].map((ground) => {
          const { entries } = runMission(ground, { strategy, starts: starts.slice(0, 5) });
          return entries.some(senses) ? entries.slice(0, entries.findIndex(senses)) : entries;
        });
        expect(here).toEqual(there);
      }),
      { ...RUNS, numRuns: RUNS.numRuns / 3 },
    );
  });
});
