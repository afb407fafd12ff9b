import { describe, expect, test } from "vitest";
import { drawFloor, runFloor, wall } from "../../../test/support/floors.ts";
import { cellUnder, indexOf } from "../../core/grid/index.ts";
import { fold } from "../state/index.ts";
import { formatM2, formatShare, Reach, reachOf, shareCovered, shareCoveredBy, summaryOf, waitsOf } from "./index.ts";

const by = "kim";
const twoRooms = (door: number, pixel = 0.1) =>
  drawFloor([4, 2], [wall([2.05, 0], [2.05, 2], { at: 1, width: door })], { pixel });
const from = [[1, 1]] as const;
const causesOf = (state) => summaryOf(state).floor.missed.flatMap(({ why, m2 }) => (m2 > 0.5 ? [why] : []));

describe("what a body can sweep", () => {
  const kindsIn = (door: number, toolMetres = 0.34) => {
    const { grid, area } = twoRooms(door, 0.05);
    const pixel = ([x, y]) => indexOf(area, cellUnder(area, { x, y }));
    const kinds = reachOf(grid, [pixel([1, 1])], { reach: 4.4, toolReach: toolMetres / 0.1 });
    return (...places) => places.map((place) => kinds[pixel(place)]);
  };

  test("leaves out the strip along walls and in corners", () => {
    const kinds = kindsIn(0.6)([3, 1], [1, 0.07], [1, 0.02], [0.07, 0.07], [2.05, 0.2]);
    expect(kinds).toEqual([Reach.due, Reach.due, Reach.edge, Reach.edge, Reach.blocked]);
  });

  test("tells a room behind a narrow door from one behind none, with its own strip", () => {
    expect(kindsIn(0.4)([3, 1], [3, 0.02])).toEqual([Reach.narrow, Reach.narrow]);
    expect(kindsIn(0)([3, 1], [2.12, 1])).toEqual([Reach.apart, Reach.apart]);
  });

  test("with a wide tool is what it can see", () => {
    expect(kindsIn(0.3, 2)([0.02, 0.02], [2.6, 1], [2.15, 0.3])).toEqual([Reach.due, Reach.due, Reach.narrow]);
  });
});

describe("a floor mission's result", () => {
  test("counts floor seen through a slit as missed, and is not 100% for having completed", () => {
    const { state } = runFloor(twoRooms(0.2), { from });
    const { status, floor } = summaryOf(state);
    expect([status, causesOf(state)]).toEqual(["completed", ["too-narrow"]]);
    expect(floor.share).toBeCloseTo(floor.sweptM2 / floor.missed.reduce((sum, { m2 }) => sum + m2, floor.sweptM2));
    expect(shareCovered(state)).toBe(floor.share);
    expect(floor.share).toBeLessThan(0.8);
  });

  test("accounts for all the floor of a prior map", () => {
    const rooms = twoRooms(0);
    const { state } = runFloor(rooms, { from, known: rooms.grid });
    const { sweptM2, edgeM2, missed } = summaryOf(state).floor;
    const freeM2 = rooms.grid.blocked.filter((blocked) => blocked === 0).length / 100;
    expect(causesOf(state)).toEqual(["not-joined"]);
    expect(missed.reduce((sum, { m2 }) => sum + m2, sweptM2 + edgeM2)).toBeCloseTo(freeM2);
  });

  test.each([
    [
      "kept-out",
      { orders: [{ atMs: 0, event: { type: "KeepOutAdded", zone: "z", from: [22, 0], to: [22, 23], by } }] },
    ],
    ["not-reached", { orders: [{ atMs: 3000, event: { type: "MissionAborted", by } }] }],
    ["behind-robot", { from: [...from, [2.05, 1]], failures: [{ robot: "r2", afterMoves: 0 }] }],
  ])("names the cause %s", (why, scenario) => {
    expect(causesOf(runFloor(twoRooms(0.8), { from, ...scenario }).state)).toEqual([why]);
  });
});

test("a room that a completed mission left is not called scraps", () => {
  const { entries } = runFloor(twoRooms(0.8), {
    from,
    orders: [{ atMs: 3000, event: { type: "MissionAborted", by } }],
  });
  const ended = [...entries.slice(0, -1), { ...entries.at(-1), event: { type: "MissionCompleted" } }];
  expect(causesOf(ended.reduce((state, entry) => fold(state, entry), undefined))).toContain("not-reached");
});

test("progress on a floor leaves out what is never seen, and waits name places in metres", () => {
  const { entries } = runFloor(twoRooms(0), { from });
  let state;
  for (const entry of entries.slice(0, -1)) state = fold(state, entry);
  expect(shareCovered(state)).toBeGreaterThan(0.95);
  expect(shareCoveredBy(state, state.robots[0])).toBe(shareCovered(state));
  state = fold(state, { ...entries.at(-1), event: { type: "RobotStopped", robot: "r1", by } });
  expect(waitsOf(state, true)[0].text).toMatch(/^r1 is stopped at \(\d\.\d\d, \d\.\d\d\) m,/);
});

test("an area is never rounded to nothing, nor a share to all", () => {
  expect([0, 0.0025, 0.35, 1204.46].map(formatM2)).toEqual(["0.0 m²", "under 0.01 m²", "0.35 m²", "1,204.5 m²"]);
  expect([0.9999, 1].map(formatShare)).toEqual(["99.9%", "100.0%"]);
});
