import { deepStrictEqual } from "node:assert";
import { expect, test } from "vitest";
import { drawFloor, runFloor, wall } from "../../../test/support/floors.ts";
import { turnBetween } from "../../core/body/index.ts";
import { cellAt } from "../../core/grid/index.ts";
import { Copies } from "./copies.ts";
import { Playback } from "./index.ts";
import { firstScene } from "./scene.ts";

function playbackOf(entries) {
  const playback = new Playback(entries[0]);
  for (const entry of entries.slice(1)) playback.add(entry);
  return playback;
}

const rooms = drawFloor([6, 3], [wall([2, 0], [2, 3], { at: 1, width: 0.8 })]);
const { entries, state } = runFloor(rooms, { robots: 2 });
const playback = playbackOf(entries);

test("seeking on a floor gives the scene that playing from the start gives", () => {
  const last = entries.length;
  expect(playback.head.pixelsFolded, "enough for copies on the way").toBeGreaterThan(10_000);
  for (const seq of [last, 1, last - 1, last >> 1, 9, last, last >> 2])
    deepStrictEqual(playback.seek(seq), playbackOf(entries.slice(0, seq)).head, `event ${seq}`);
});

test("each swept pixel is credited to the robot that the mission credits", () => {
  const { coverers, visits } = playback.head;
  const swept = state.robots.map(({ index }) => coverers.filter((coverer) => coverer === index + 1).length);
  expect(swept).toEqual(state.robots.map(({ firstVisits }) => firstVisits));
  expect(visits.filter((passes) => passes > 0)).toHaveLength(state.counts.covered);
  expect(playback.coverage.coveredBy(Infinity)).toBe(state.counts.covered);
});

test("the known floor is the box round the free pixels", () => {
  const free = [...rooms.grid.blocked.keys()].filter((cell) => rooms.grid.blocked[cell] === 0);
  const [[left, bottom], [right, top]] = [cellAt(rooms.area, free[0]), cellAt(rooms.area, free.at(-1))];
  expect(playback.head.known).toEqual({ left, bottom, right, top });
});

test("what is left of a route begins with the legs that are granted", () => {
  for (const { seq, event } of entries.filter(({ event }) => event.type === "MoveDispatched")) {
    const { state, routes, driven } = playback.seek(seq);
    const { index, granted } = state.robotsByName.get(event.robot);
    expect(routes[index].slice(driven[index], driven[index] + granted.length)).toEqual(
      granted.map((cell) => cellAt(state.area, cell)),
    );
  }
});

test("a body turns on the spot and then drives, at its own speeds, in a replay and live", () => {
  const arrivals = entries.filter(({ event }) => event.type === "RobotArrived" && event.robot === "r1");
  const { cells } = playback.histories[0];
  const turnAt = (step) => turnBetween(state.area, cells[step - 1], cells[step], cells[step + 1]);
  const step = cells.findIndex((_, step) => step > 2 && turnAt(step) > 1);
  const [from, to] = [arrivals[step].event.cell, arrivals[step + 1].event.cell];
  const arrivesMs = arrivals[step + 1].atMs;
  const drivesMs = (1000 * Math.hypot(to[0] - from[0], to[1] - from[1]) * 0.05) / 0.3;
  for (const shown of [playback, playbackOf(entries.slice(0, arrivals[step + 1].seq - 1))]) {
    const placeAt = (atMs) => {
      const { state } = shown.seek(shown.seqAt(atMs));
      return shown.histories[0].placeAt(state, state.robots[0], atMs);
    };
    const heading = Math.atan2(to[1] - from[1], to[0] - from[0]);
    const turning = placeAt(arrivesMs - drivesMs - 500);
    expect([turning.x, turning.y]).toEqual(from);
    expect(Math.cos(turning.heading - heading)).toBeCloseTo(Math.cos(0.5), 2);
    const driving = placeAt(arrivesMs - 0.75 * drivesMs);
    expect(driving.x).toBeCloseTo(0.75 * from[0] + 0.25 * to[0], 1);
    expect(driving.y).toBeCloseTo(0.75 * from[1] + 0.25 * to[1], 1);
    expect(driving.heading).toBe(heading);
  }
});

test("a long floor mission keeps few copies, spread over all of it", () => {
  const first = firstScene(entries[0]);
  const copies = new Copies(first);
  const seqs = Array.from({ length: 1000 }, (_, index) => index + 2);
  for (const seq of seqs) copies.offer({ ...first, state: { ...first.state, seq }, pixelsFolded: 5000 * seq });
  const kept = seqs.map((seq) => copies.before(seq).state.seq);
  expect(new Set(kept).size).toBeLessThanOrEqual(64);
  expect(Math.max(...seqs.map((seq, index) => seq - kept[index]))).toBeLessThan(40);
});
