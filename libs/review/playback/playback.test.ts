import { deepStrictEqual } from "node:assert";
import { describe, expect, test } from "vitest";
import { runMission } from "../../../test/support/missions.ts";
import { cellAt, emptyGrid, grid } from "../../core/grid/index.ts";
import { fold } from "../../mission/state/index.ts";
import { Explainer } from "../explain/index.ts";
import { StepwiseExplainer, Playback } from "./index.ts";

function playbackOf(entries) {
  const playback = new Playback(entries[0]);
  for (const entry of entries.slice(1)) playback.add(entry);
  return playback;
}

const floor = emptyGrid(40, 40);
for (let cell = 37; cell < 1600; cell += 23) floor.blocked[cell] = 1;
const long = runMission(floor, { count: 5, failures: [{ robot: "r2", afterMoves: 60 }] });
const corridor = runMission(grid`. . . . .`, { starts: [[0, 0]] });

describe("seeking", () => {
  test("gives the scene that playing from the start gives, in any order", () => {
    const playback = playbackOf(long.entries);
    const last = long.entries.length;
    expect(last).toBeGreaterThan(4001);
    for (const seq of [last, 1, 2001, 2000, 4002, 4001, 2002, 17, last - 1, 2001])
      deepStrictEqual(playback.seek(seq), playbackOf(long.entries.slice(0, seq)).head, `event ${seq}`);
  });

  test("stays within the log, and leaves its head alone", () => {
    const playback = playbackOf(long.entries);
    expect([-Infinity, Infinity].map((seq) => playback.seek(seq).state.seq)).toEqual([1, long.entries.length]);
    playback.seek(5);
    expect(playback.head.state).toEqual(long.state);
  });

  test("finds the last event of a time", () => {
    const playback = playbackOf(long.entries);
    for (const atMs of [0, 999, 1000, 45_678])
      expect(playback.seqAt(atMs)).toBe(long.entries.findLast((entry) => entry.atMs <= atMs).seq);
    expect(playback.seqAt(-1)).toBe(1);
  });
});

test("a gap or a repeat is refused", () => {
  const playback = playbackOf(corridor.entries.slice(0, 3));
  for (const index of [2, 4]) expect(() => playback.add(corridor.entries[index])).toThrow("in place of event 4");
});

test("visits, marks and coverage agree with the log", () => {
  const { head, marks, coverage } = playbackOf(long.entries);
  const marked = (kind) => marks.filter((mark) => mark.kind === kind).length;
  expect(head.visits.reduce((sum, visits) => sum + visits, 0)).toBe(long.events("RobotArrived").length);
  expect(coverage.total).toBe(long.state.counts.covered);
  expect(marked("hole")).toBe(long.state.counts.holes);
  expect(marked("fault")).toBeGreaterThan(0);
  expect(marked("hand-over")).toBeGreaterThan(0);
});

test("what is left of a route begins with the cells that are granted", () => {
  const playback = playbackOf(long.entries);
  for (const { seq, event } of long.entries.filter(({ event }) => event.type === "MoveDispatched").slice(0, 200)) {
    const { state, routes, driven } = playback.seek(seq);
    const { index, granted } = state.robotsByName.get(event.robot);
    expect(routes[index].slice(driven[index], driven[index] + granted.length)).toEqual(
      granted.map((cell) => cellAt(floor, cell)),
    );
  }
});

describe("a robot's place", () => {
  const placeAt = (playback, atMs) => {
    const { state } = playback.seek(playback.seqAt(atMs));
    return playback.histories[0].placeAt(state, state.robots[0], atMs);
  };

  test("moves evenly between arrivals", () => {
    expect(placeAt(playbackOf(corridor.entries), 1250)).toEqual({ x: 1.25, y: 0, heading: 0 });
  });

  test("is guessed past the log's head, but never as far as the next cell", () => {
    const playback = playbackOf(corridor.entries.filter(({ atMs }) => atMs <= 2000));
    expect(placeAt(playback, 2500).x).toBe(2.5);
    expect(placeAt(playback, 60_000).x).toBeLessThan(3);
  });
});

test("the time left follows the recent pace, without pauses", () => {
  const before = corridor.entries.filter(({ atMs }) => atMs <= 2000);
  const after = corridor.entries.filter(({ atMs }) => atMs === 3000).map((entry) => ({ ...entry, atMs: 63_000 }));
  const order = (type, atMs) => ({ atMs, source: "operator", position: 1, cause: 0, event: { type, by: "test" } });
  const entries = [...before, order("MissionPaused", 2000), order("MissionResumed", 62_000), ...after];
  const playback = playbackOf(entries.map((entry, index) => ({ ...entry, seq: index + 1 })));
  expect(playback.timeLeftMs(playback.head.state, 1)).toBe(1000);
});

test("a stepwise explainer answers in slices, and after going back, as an explainer does", () => {
  const question = { robot: "r3" };
  const stepwise = new StepwiseExplainer(long.entries, question);
  expect(stepwise.towards(900, 500)).toBeUndefined();
  for (const seq of [900, 1200, 300]) {
    const explainer = new Explainer(question);
    let state;
    for (const entry of long.entries.slice(0, seq)) explainer.add((state = fold(state, entry)), entry);
    expect(stepwise.towards(seq, 500)).toEqual(explainer.explanation(state));
  }
});
