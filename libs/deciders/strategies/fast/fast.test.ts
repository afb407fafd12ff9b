import { describe, expect, it } from "vitest";
import { faultsOf } from "../../../../test/support/judge.ts";
import { runMission, type Scenario, specOf } from "../../../../test/support/missions.ts";
import { type Cell, emptyGrid, type Grid, grid } from "../../../core/grid/index.ts";
import { decisionsOf } from "../../../mission/state/index.ts";
import { summaryOf } from "../../../mission/status/index.ts";
import { deciderOf } from "../../all/index.ts";
import { simulate } from "../../simulation/index.ts";

function cover(world: Grid, scenario: Scenario) {
  const mission = runMission(world, { strategy: "fast", count: 1, ...scenario });
  expect(faultsOf(world, mission.trace)).toEqual([]);
  return { ...mission, ...summaryOf(mission.state) };
}

/** Holes strewn by a fixed rule. */
function strewn(side: number, percent: number): Grid {
  const world = emptyGrid(side, side);
  for (let cell = 1, random = 7; cell < side * side; cell++)
    world.blocked[cell] = Number((random = (random * 48271) % 2147483647) % 100 < percent);
  return world;
}

describe("fast", () => {
  it("covers open ground with no repeat and few turns", () => {
    const { seconds, turns } = cover(emptyGrid(16, 16), {});
    expect(seconds).toBe(255);
    expect(turns).toBeLessThanOrEqual(30);
  });

  it("keeps each of four robots to its quadrant of open ground", () => {
    const { trace } = cover(emptyGrid(16, 16), { count: 4 });
    const stays = trace.flatMap((step) =>
      step.type === "move" ? [`${step.robot} ${step.x >> 3} ${step.y >> 3}`] : [],
    );
    expect(new Set(stays)).toEqual(new Set(["r1 0 0", "r2 0 1", "r3 1 1", "r4 1 0"]));
  });

  it("is quicker than hilbert among holes, with fewer turns, and quicker still with the map", () => {
    const world = strewn(24, 10);
    const [hilbert, blind, known] = [{ strategy: "hilbert" }, {}, { known: world }].map((more) => cover(world, more));
    expect(blind.seconds).toBeLessThan(hilbert.seconds);
    expect(blind.turns).toBeLessThan(0.75 * hilbert.turns);
    expect(known.seconds).toBeLessThan(blind.seconds);
    expect(known.seconds).toBeLessThan(1.06 * known.covered);
  });

  it("keeps a lane free for the way out of a dead end that it knows of", () => {
    const world = grid`
      . . . . . . . .
      . . . . . . . .
      # # # . . # # #
      # # # . . # # #
      . . . . . . . .
      . . . . . . . .`;
    const { moves, covered } = cover(world, { known: world, starts: [[3, 2]] });
    expect(moves).toBe(covered - 1);
  });

  it("beats its usual path when turns take time", () => {
    const world = strewn(24, 10);
    const usual = cover(world, {});
    const path = usual.trace.flatMap((step) => (step.type === "start" || step.type === "move" ? [step] : []));
    const headings = path.slice(1).map(({ x, y }, index) => Math.atan2(y - path[index].y, x - path[index].x));
    const radians = headings.slice(1).reduce((sum, to, index) => sum + Math.acos(Math.cos(to - headings[index])), 0);
    const turnCost = 2;
    const weighed = cover(world, { turnCost });
    expect(weighed.turns).toBeLessThan(usual.turns);
    expect(weighed.seconds).toBeLessThan(usual.seconds + (turnCost * radians) / (Math.PI / 2));
  });

  it("ends its tour near home when it is to return", () => {
    expect(cover(emptyGrid(12, 12), { returnToStart: true }).seconds).toBeLessThan(148);
  });

  it("covers a sector that is too large for one tour", () => {
    const { seconds, covered } = cover(emptyGrid(70, 70), {});
    expect(seconds).toBeLessThan(1.02 * covered);
  });

  it("covers a room that the prior map has as wall, and avoids a wall that it lacks", () => {
    const world = grid`
      . . . # . . . .
      . . . # . . . .
      . . . . . # . .
      . . . # . # . .`;
    const known = grid`
      . . . # # # # #
      . . . # # # # #
      . . . # # # # #
      . . . . # # # #`;
    expect(cover(world, { known }).covered).toBe(27);
  });

  it("gets out of a keep-out zone that parts its sector", () => {
    const zone = { zone: "z", from: [4, 0] as Cell, to: [4, 7] as Cell };
    const orders = [{ atMs: 0, event: { type: "KeepOutAdded", by: "test", ...zone } as const }];
    const { state } = runMission(emptyGrid(8, 8), { strategy: "fast", starts: [[4, 3]], orders });
    expect(state.phase).toBe("completed");
    expect([25, 33]).toContain(state.counts.covered);
  });

  it("plans alike whichever planners share its process", () => {
    const world = strewn(20, 20);
    const alone = decisionsOf([deciderOf("planner", ({ name }) => name === "r2")]);
    const [decided, logged]: unknown[][] = [[], []];
    for (const { state, entry } of simulate(world, specOf(world, { strategy: "fast", count: 5 }))) {
      decided.push(...alone(state, entry).map(({ event }) => event));
      if (entry.source === "planner/r2") logged.push(entry.event);
    }
    expect(logged.length).toBeGreaterThan(20);
    expect(decided).toEqual(logged);
  });
});
