import fc from "fast-check";
import { expect, test } from "vitest";
import { emptyGrid, type Grid, grid, indexOf } from "../grid/index.ts";
import {
  type BodyMap,
  BodyRouter,
  cellsSeen,
  cellsTouched,
  distanceBetween,
  gapBetweenLegs,
  legFits,
  tightCells,
  turnBetween,
} from "./index.ts";

const SIDE = 24;
const size = { width: SIDE, height: SIDE };
const seeded = { seed: 1, numRuns: Number(process.env.HFLEET_PROPERTY_RUNS ?? 40) };
const anyCell = fc.integer({ min: 0, max: SIDE * SIDE - 1 });
const anyReach = fc.integer({ min: 3, max: 45 }).map((tenths) => tenths / 10);
const at = (x: number, y: number) => y * SIDE + x;

/** From a leg to the square of a cell, by trying many points of the leg. */
function sampledGap(from: number, to: number, cell: number) {
  let least = Infinity;
  for (let share = 0; share <= 256; share++) {
    const along = (of: (cell: number) => number) => of(from) + ((of(to) - of(from)) * share) / 256 - of(cell);
    const [dx, dy] = [along((each) => each % SIDE), along((each) => Math.floor(each / SIDE))];
    least = Math.min(least, Math.hypot(Math.max(0, Math.abs(dx) - 0.5), Math.max(0, Math.abs(dy) - 0.5)));
  }
  return least;
}

function withBlocked(cells: number[]) {
  const world = emptyGrid(SIDE, SIDE);
  for (const cell of cells) world.blocked[cell] = 1;
  return world;
}

const mapOf = (world: Grid, reach: number): BodyMap => ({
  area: world,
  closed: world.blocked,
  tight: tightCells(world, reach),
  reach,
  longestLeg: 5,
});

test("a disc on a leg touches the cells that are nearer than its radius, and no others", () => {
  fc.assert(
    fc.property(anyCell, anyCell, anyReach, (from, to, reach) => {
      const touched = new Set(cellsTouched(size, [from, to], reach));
      for (let cell = 0; cell < SIDE * SIDE; cell += 3) {
        const gap = sampledGap(from, to, cell);
        if (Math.abs(gap - reach) > 0.07) expect(touched.has(cell)).toBe(gap < reach);
      }
    }),
    { ...seeded, numRuns: seeded.numRuns / 2 },
  );
});

test("a cell is tight exactly where a disc cannot stand", () => {
  fc.assert(
    fc.property(fc.array(anyCell, { maxLength: 12 }), anyReach, (cells, reach) => {
      const world = withBlocked(cells);
      const expected = world.blocked.map((_, cell) => Number(!legFits(size, world.blocked, cell, cell, reach)));
      expect(tightCells(world, reach)).toEqual(expected);
    }),
    seeded,
  );
});

test("a body that is too near an obstacle may back away or slide along it, but go no nearer", () => {
  const { blocked } = withBlocked([at(10, 10)]);
  const fits = (x: number, y: number) => legFits(size, blocked, at(12, 10), at(x, y), 3);
  expect([fits(16, 10), fits(12, 16), fits(11, 10), fits(11, 16), fits(12, 10)]).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
});

test("every route has short legs that fit, and the body can get back from each of its waypoints", () => {
  const router = new BodyRouter();
  let routes = 0;
  fc.assert(
    fc.property(fc.array(anyCell, { minLength: 10, maxLength: 40 }), fc.nat(), fc.nat(), (cells, first, second) => {
      const map = mapOf(withBlocked(cells), 1.3);
      const stands = [...map.tight.keys()].filter((cell) => map.tight[cell] === 0);
      const [from, to] = [stands[first % stands.length]!, stands[second % stands.length]!];
      const way = router.wayTo(map, from, to);
      if (way === undefined || way.length === 0) return;
      routes++;
      const route = router.routeThrough(map, from, way);
      expect(route.at(-1)).toBe(to);
      route.forEach((cell, index) => {
        const before = route[index - 1] ?? from;
        expect(legFits(size, map.closed, before, cell, map.reach)).toBe(true);
        expect(distanceBetween(size, before, cell)).toBeLessThanOrEqual(map.longestLeg);
        expect(router.wayTo(map, cell, to)).toBeDefined();
      });
    }),
    seeded,
  );
  expect(routes).toBeGreaterThan(10);
});

test("a leg that squeezes between stands that are not joined is no way", () => {
  const wall = Array.from({ length: SIDE }, (_, x) => x).filter((x) => x < 10 || x > 12);
  const map = mapOf(withBlocked(wall.map((x) => at(x, x))), 1.9);
  const [from, to] = [at(6, 16), at(16, 6)];
  expect(legFits(size, map.closed, from, to, map.reach)).toBe(true);
  expect(new BodyRouter().wayTo(map, from, to)).toBeUndefined();
});

test("a laser sees every cell in range on open floor, and nothing behind a wall that is one slanting cell thick", () => {
  const inRange = [...Array(SIDE * SIDE).keys()].filter((cell) => distanceBetween(size, at(9, 12), cell) <= 8.5);
  expect(cellsSeen(emptyGrid(SIDE, SIDE), at(9, 12), 8.5).sort((a, b) => a - b)).toEqual(inRange);
  const world = grid`
    # . . .
    . # . .
    . . # .
    . . . #`;
  const seen = cellsSeen(world, indexOf(world, [0, 0]), 10);
  expect(seen.filter((cell) => (cell % 4) + Math.floor(cell / 4) > 3)).toEqual([]);
  expect(seen).toHaveLength(10);
});

test("a turn is within 0.0001 of the true angle", () => {
  fc.assert(
    fc.property(anyCell, (cell) => {
      const angle = Math.atan2(Math.floor(cell / SIDE) - 12, (cell % SIDE) - 12);
      expect(Math.abs(turnBetween(size, at(0, 12), at(12, 12), cell) - Math.abs(angle))).toBeLessThan(1e-4);
    }),
    seeded,
  );
});

test("legs that cross have no gap, and others that of their nearest points", () => {
  expect(gapBetweenLegs(size, at(0, 0), at(9, 9), at(0, 9), at(9, 0))).toBe(0);
  expect(gapBetweenLegs(size, at(0, 0), at(9, 0), at(4, 3), at(4, 9))).toBe(3);
});
