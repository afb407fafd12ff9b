import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { areNeighbours, emptyGrid, grid, sideCells } from "../grid/index.ts";
import { leastCost, Router, STRAIGHT } from "./index.ts";

const mapOf = (world) => ({ area: world, barriers: world.blocked });

const mayStep = (world, from, to, cutsCorners) =>
  areNeighbours(world, from, to) &&
  world.blocked[to] === 0 &&
  (cutsCorners || sideCells(world, from, to).every((side) => world.blocked[side] === 0));

/** Relaxes every step until nothing changes. */
function costsFrom(world, from, cutsCorners) {
  const costs = [...world.blocked].map((_, cell) => (cell === from ? 0 : Infinity));
  const changed = [from];
  for (const a of changed)
    for (const b of costs.keys())
      if (mayStep(world, a, b, cutsCorners) && costs[a] + leastCost(world, a, b) < costs[b]) {
        costs[b] = costs[a] + leastCost(world, a, b);
        changed.push(b);
      }
  return costs;
}

function costOf(world, from, route, cutsCorners) {
  if (route === undefined) return Infinity;
  return route.reduce((cost, to, index) => {
    const before = route[index - 1] ?? from;
    return mayStep(world, before, to, cutsCorners) ? cost + leastCost(world, before, to) : NaN;
  }, 0);
}

describe("routes", () => {
  const router = new Router();

  it("are the cheapest that there are", () => {
    const side = fc.integer({ min: 1, max: 16 });
    const noise = fc.array(fc.noBias(fc.nat(3)), { minLength: 256, maxLength: 256 });
    const picks = fc.array(fc.noBias(fc.nat(255)), { minLength: 2, maxLength: 4 });
    fc.assert(
      fc.property(side, side, noise, picks, fc.boolean(), (width, height, dice, picked, cutsCorners) => {
        const world = emptyGrid(width, height);
        world.blocked.set(dice.slice(0, width * height).map((die) => Number(die === 0)));
        const [from, ...ends] = picked.map((pick) => pick % (width * height));
        const costs = costsFrom(world, from, cutsCorners);
        const route = router.routeTo(mapOf(world), from, ends[0], { cutsCorners });
        expect(costOf(world, from, route, cutsCorners)).toBe(costs[ends[0]]);
        const goals = (add) => (ends.forEach((end) => add(end)), false);
        const nearest = router.routeToNearest(mapOf(world), from, (cell) => ends.includes(cell), {
          cutsCorners,
          goals,
        });
        expect(costOf(world, from, nearest, cutsCorners)).toBe(Math.min(...ends.map((end) => costs[end])));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it("keep to their options", () => {
    const map = mapOf(grid`
      . .
      . #`);
    expect(router.routeTo(map, 0, 3)).toEqual([2, 3]);
    expect(router.routeTo(map, 0, 3, { cutsCorners: true })).toEqual([3]);
    expect(router.routeTo(map, 0, 3, { cutsCorners: true, forbidsSide: (cell) => cell === 1 })).toEqual([2, 3]);
    expect(
      router.routeTo(map, 0, 3, { cutsCorners: true, extraCost: (from, to) => (to - from === 3 ? 99 : 0) }),
    ).toEqual([2, 3]);
    expect(router.routeTo(map, 0, 3, { forbids: (cell) => cell === 2 })).toBeUndefined();
    expect(router.routeTo(map, 0, 3, { maxCost: STRAIGHT })).toBeUndefined();
  });

  it("give up on a walled-in goal without searching the area", () => {
    const world = emptyGrid(512, 512);
    const goal = 300 * 512 + 300;
    for (const wall of [goal - 1, goal + 1, goal - 512, goal + 512]) world.blocked[wall] = 1;
    const touched = new Set();
    const forbids = (cell) => (touched.add(cell), false);
    expect(router.routeTo(mapOf(world), 0, goal, { forbids })).toBeUndefined();
    const goals = (add) => (add(goal), false);
    expect(router.routeToNearest(mapOf(world), 0, (cell) => cell === goal, { forbids, goals })).toBeUndefined();
    expect(touched.size).toBeLessThan(1000);
  });

  it("may be searched for from within another search", () => {
    const map = mapOf(emptyGrid(9, 1));
    expect(router.routeToNearest(map, 0, (cell) => router.routeTo(map, cell, 8).length === 5)).toEqual([1, 2, 3]);
  });
});
