import { expect, test } from "vitest";
import { laserAt } from "../../../services/simulator/body.ts";
import { box, diceOf, drawFloor, floorSpec, furnishedFloor } from "../../../test/support/floors.ts";
import { cellAt, cellUnder, centreOf, indexOf } from "../../core/grid/index.ts";
import { openingMessages } from "../../mission/opening/index.ts";
import { fold, patchOf } from "../../mission/state/index.ts";
import { newsOfLaser } from "./index.ts";

const RUNS = Number(process.env.HFLEET_PROPERTY_RUNS ?? 4);

/** A mission that knows the pixels of `known` as they are in it. */
function missionOn(floor, known = new Map()) {
  const [created] = openingMessages(floorSpec(floor, { robots: 1 }), "virtual");
  const scan = patchOf(known.keys(), (cell) => known.get(cell));
  const state = fold(undefined, { ...created, seq: 1, atMs: 0 });
  fold(state, { seq: 2, atMs: 0, cause: 0, event: { type: "ScanMerged", robot: "r1", cell: [0, 0], scan } });
  return (laser) => newsOfLaser(state, state.floor, laser);
}

const ROOM = drawFloor([3, 2]);
const pixel = (x, y) => indexOf(ROOM.area, cellUnder(ROOM.area, { x, y }));
const beam = (range, yaw = 0) => ({
  ...{ pose: { x: 0.525, y: 1.025, yaw }, angleMin: 0, angleIncrement: 1 },
  ...{ rangeMin: 0.1, rangeMax: 2, ranges: [range] },
});

test("a true scan from anywhere calls no pixel what it is not, however the area lies", () => {
  for (let seed = 1; seed <= RUNS; seed++) {
    const dice = diceOf(seed);
    const drawn = furnishedFloor(seed);
    const floor = { ...drawn, area: { ...drawn.area, origin: { x: -3, y: 8, yaw: seed % 2 ? 0 : 6 * dice() } } };
    const { grid, area } = floor;
    const newsOf = missionOn(floor);
    const free = [...grid.blocked.keys()].filter((cell) => grid.blocked[cell] === 0);
    // From a pixel's centre and square to the grid, many beams run exactly through corners.
    for (const off of [0, 0.04]) {
      const { x, y } = centreOf(area, cellAt(area, free[Math.floor(dice() * free.length)]));
      const pose = { x: x + off * (dice() - 0.5) * 0.8, y: y + off * (dice() - 0.5) * 0.8, yaw: 150 * off * dice() };
      const news = [...newsOf(laserAt(grid, area, pose, 4))];
      const wrong = news.filter(([cell, blocked]) => blocked !== (grid.blocked[cell] === 1));
      expect(news.some(([, blocked]) => blocked)).toBe(true);
      expect(wrong, `seed ${seed}`).toEqual([]);
    }
  }
});

test("one scan leaves no pixel of an open floor unknown within the laser's range", () => {
  const floor = drawFloor([5.5, 5.5]);
  const news = missionOn(floor)(laserAt(floor.grid, floor.area, { x: 2.76, y: 2.74, yaw: 0.3 }, 4));
  expect([...floor.grid.blocked].filter((blocked, cell) => !blocked && !news.has(cell))).toEqual([]);
});

test("a beam that met nothing shows free floor, and an invalid one shows nothing", () => {
  const newsOf = missionOn(ROOM);
  expect([...newsOf(beam(2)).values()]).toEqual(Array(41).fill(false));
  for (const invalid of [null, 0, -1, 0.05, 2.001]) expect(newsOf(beam(invalid)).size).toBe(0);
});

test("an obstacle that fills only part of a pixel blocks it, whatever other beams pass", () => {
  const news = missionOn(ROOM)({ ...beam(), angleIncrement: 0.001, ranges: [2, 1.01, 2] });
  expect([...news].filter(([, blocked]) => blocked)).toEqual([[pixel(1.53, 1.03), true]]);
});

test("a hole clears only if a beam passes well through it", () => {
  const hole = pixel(1.53, 1.03);
  const newsOf = missionOn(ROOM, new Map([[hole, true]]));
  expect(newsOf(beam(2)).get(hole)).toBe(false);
  expect(newsOf(beam(1.04)).has(hole)).toBe(false);
  expect(newsOf(beam(2, Math.atan2(0.025, 0.99))).has(hole)).toBe(false);
});

test("ranges that are short by their stated error do not thicken a wall", () => {
  const floor = drawFloor([3, 2], [box([1.5, 0], [3, 2])]);
  const laser = laserAt(floor.grid, floor.area, { x: 0.8, y: 1, yaw: 0 }, 4);
  const short = { ...laser, ranges: laser.ranges.map((range) => range - 0.01) };
  const falseHoles = (scan) => [...missionOn(floor)(scan)].filter(([cell, is]) => is && !floor.grid.blocked[cell]);
  expect(falseHoles(short).length).toBeGreaterThan(100);
  expect(falseHoles({ ...short, errorMetres: 0.015 })).toEqual([]);
});
