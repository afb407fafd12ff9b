import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { faultsOf } from "../../../../test/support/judge.ts";
import { runMission, type Scenario, specOf } from "../../../../test/support/missions.ts";
import { type Cell, cellAt, emptyGrid, freeRegions, type Grid, grid } from "../../../core/grid/index.ts";
import { cutsCorners, isOpen } from "../../../mission/state/index.ts";
import { simulate } from "../../simulation/index.ts";

function cover(world: Grid, scenario: Scenario) {
  const mission = runMission(world, scenario);
  expect(mission.state.phase).toBe("completed");
  expect(faultsOf(world, mission.trace, { cutsCorners: cutsCorners(scenario.strategy) })).toEqual([]);
  return { ...mission, whys: mission.events("WorkHandedOver").map(({ why }) => why), moves: mission.state.atMs / 1000 };
}

const along = (...xs: number[]) => xs.map((x): Cell => [x, 0]);

describe.each(["hilbert", "fast"])("work sharing under %s", (strategy) => {
  it("leaves equal sectors of open ground alone", () => {
    const { whys, moves } = cover(emptyGrid(16, 16), { strategy, count: 4 });
    expect(whys).toEqual([]);
    expect(moves).toBe(63);
  });

  it("has a quick robot help a slow one", () => {
    const slowness = ({ name }: { name: string }) => (name === "r1" ? 4 : 1);
    const { state, whys, moves } = cover(emptyGrid(16, 16), { strategy, count: 2, slowness });
    expect(whys).toContain("idle");
    expect(state.robots[1].firstVisits).toBeGreaterThan(180);
    expect(moves).toBeLessThan(0.6 * 4 * 127);
  });

  it("follows the speeds that the robots are known to have", () => {
    const robots = [
      { name: "r1", start: [0, 0], topSpeed: 0.8 },
      { name: "r2", start: [15, 0], topSpeed: 0.1 },
    ];
    const { state, whys, moves } = cover(emptyGrid(16, 16), { strategy, robots });
    expect(state.robots[1].firstVisits).toBeLessThan(256 / 8);
    expect(whys.length).toBeLessThan(3);
    expect(moves).toBeGreaterThan((254 * 8) / 9);
    expect(moves).toBeLessThan(245);
  });

  it("gives a slow robot only as much of a quick one's work as saves time", () => {
    const world = emptyGrid(32, 16);
    world.blocked.forEach((_, cell) => (world.blocked[cell] = cell % 32 >= 16 ? 1 : 0));
    const robots = [
      { name: "r1", start: [0, 0], topSpeed: 0.4 },
      { name: "r2", start: [15, 0], topSpeed: 0.1 },
    ];
    const { state, moves } = cover(world, { strategy, robots });
    expect(state.robots[1].firstVisits).toBeGreaterThan(20);
    expect(moves).toBeLessThan(245);
  });

  it("finds work for a robot whose sector is all wall", () => {
    const world = emptyGrid(16, 16);
    world.blocked.forEach((_, cell) => (world.blocked[cell] = cell % 16 >= 8 ? 1 : 0));
    const { state, moves } = cover(world, { strategy, count: 2 });
    expect(Math.min(...state.robots.map(({ firstVisits }) => firstVisits))).toBeGreaterThan(45);
    expect(moves).toBeLessThan(95);
  });

  it("trades work that lies a long way round a wall", () => {
    const world = emptyGrid(16, 16);
    world.blocked.fill(1, 7 * 16, 7 * 16 + 15);
    const starts: Cell[] = [
      [7, 6],
      [8, 8],
    ];
    const { whys, moves } = cover(world, { strategy, starts, known: world });
    expect(whys).toContain("detour");
    expect(moves).toBeLessThan(140);
  });

  it("gives a robot in a separate region only what it can reach", () => {
    const world = grid`
      . . # . . . . . . . . .
      . . # . . . . . . . . .
      . . # . . . . . . . . .
      . . # . . . . . . . . .`;
    const { regionOf } = freeRegions(world);
    const given: number[] = [];
    for (const { state, entry } of simulate(world, specOf(world, { strategy, starts: along(0, 11), known: world })))
      if (entry.event.type === "WorkHandedOver") {
        const taker = state.robotsByName.get(entry.event.to)!;
        const cells = entry.event.runs.flatMap((run) => [...state.curve.cells.subarray(...run)]);
        const taken = cells.filter((cell) => isOpen(state, cell) && state.owner[cell] === taker.sector.id);
        expect(new Set(taken.map((cell) => regionOf[cell]))).toEqual(new Set([regionOf[taker.cell]]));
        given.push(...taken);
      }
    expect(given.length).toBeGreaterThan(0);
  });
});

describe.each(["hilbert", "fast", "paper"])("stranded work under %s", (strategy) => {
  it("goes to a robot that can reach it", () => {
    const world = grid`
      . # . . . . . .
      . # . . . . . .
      . # . . . . . .
      . # . . . . . .`;
    expect(cover(world, { strategy, starts: along(0, 7) }).whys).toContain("cut-off");
  });

  it("is handed over when its robot dies", () => {
    const failures = [{ robot: "r2", afterMoves: 3 }];
    expect(cover(emptyGrid(8, 8), { strategy, count: 4, failures }).whys).toContain("out-of-service");
  });

  it("stays where it is when nobody can reach it", () => {
    const world = grid`
      . . . . . .
      . # # # . .
      . # . # . .
      . # # # . .
      . . . . . .`;
    const { whys, state } = cover(world, { strategy, starts: along(0, 5) });
    expect(whys).not.toContain("cut-off");
    expect(state.counts.covered).toBe(21);
  });

  it("leaves no cell out with any fleet and a prior map that is stale both ways", () => {
    const cell = fc.record({ blocked: fc.nat(9), stale: fc.nat(9), start: fc.nat(99) });
    const cases = fc.record({
      width: fc.integer({ min: 1, max: 12 }),
      height: fc.integer({ min: 1, max: 12 }),
      cells: fc.array(cell, { minLength: 144, maxLength: 144 }),
      tenthsBlocked: fc.nat(4),
      tenthsStale: fc.nat(10),
      count: fc.integer({ min: 1, max: 12 }),
      deathAfterMoves: fc.nat(40),
    });
    const property = fc.property(cases, ({ width, height, cells, tenthsBlocked, tenthsStale, ...fleet }) => {
      const world = emptyGrid(width, height);
      const known = emptyGrid(width, height);
      cells.slice(0, width * height).forEach(({ blocked, stale }, index) => {
        world.blocked[index] = Number(index > 0 && blocked < tenthsBlocked);
        known.blocked[index] = world.blocked[index] ^ Number(stale < tenthsStale);
      });
      const free = [...world.blocked.keys()].filter((index) => world.blocked[index] === 0);
      const starts = free.sort((a, b) => cells[a].start - cells[b].start).slice(0, fleet.count);
      const failures = starts.length > 1 ? [{ robot: "r1", afterMoves: fleet.deathAfterMoves }] : [];
      cover(world, { strategy, known, failures, starts: starts.map((start) => cellAt(world, start)) });
    });
    fc.assert(property, { seed: 3, numRuns: 60 });
  });
});

it("paper takes no work from a robot that is busy", () => {
  const slowness = ({ name }: { name: string }) => (name === "r1" ? 4 : 1);
  expect(cover(emptyGrid(8, 8), { strategy: "paper", count: 4, slowness }).whys).toEqual([]);
});
