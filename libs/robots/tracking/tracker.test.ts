import { expect, test } from "vitest";
import { givenMission } from "../../../test/support/given.ts";
import { emptyGrid } from "../../core/grid/index.ts";
import { RateLimit, ListeningClock, DEFAULT_TIMEOUTS, Tracker } from "./index.ts";

const FREE = "........";

/** A robot on (0,0) that is granted (1,0) and (2,0). */
function granted() {
  const { state, when } = givenMission(emptyGrid(6, 6), { starts: [[0, 0]] }, []);
  // prettier-ignore
  when({ type: "MoveDispatched", robot: "r1", route: [[1, 0], [2, 0]], final: true });
  const tracker = new Tracker({ id: "m", generation: 1 }, state.robots[0], DEFAULT_TIMEOUTS, 0);
  let stamp = 100;
  const reports = (step, x, more = {}) => {
    const pose = { x: x + 0.5, y: 0.5, yaw: 0 };
    const scan = { cell: [step, 0], neighbours: step === 0 ? state.robots[0].scan : FREE };
    tracker.receive({ mission: "m", stamp: stamp++, command: state.seq, pose, step, resting: false, scan, ...more });
    return tracker.next(state, 0);
  };
  return { state, when, tracker, reports };
}

test("an arrival needs both the robot's claim and its pose", () => {
  const { reports } = granted();
  expect(reports(0, 1)).toBeUndefined();
  expect(reports(1, 0.5)).toBeUndefined();
  expect(reports(1, 1, { pose: null })).toBeUndefined();
  expect(reports(1, 1, { mission: "other" })).toBeUndefined();
  expect(reports(3, 3)?.type).not.toBe("RobotArrived");
  expect(reports(1, 1)).toEqual({ type: "RobotArrived", robot: "r1", step: 1, cell: [1, 0], scan: FREE });
});

test("a scan of another cell is not taken for this one", () => {
  expect(granted().reports(1, 1, { scan: { cell: [0, 0], neighbours: FREE } })).toBeUndefined();
});

test("a report that comes before its grant waits for the log", () => {
  const { state, when, tracker, reports } = granted();
  expect(reports(3, 3, { command: state.seq + 1 })).toBeUndefined();
  when({ type: "MoveDispatched", robot: "r1", route: [[3, 0]], final: true });
  expect(tracker.next(state, 0)).toEqual({ type: "RobotArrived", robot: "r1", step: 1, cell: [1, 0] });
});

test("an overtaken report is dropped, but a rebooted robot is soon heard again", () => {
  const { reports } = granted();
  reports(0, 0);
  expect([1, 2, 3, 4].map((stamp) => reports(1, 1, { stamp })?.type)).toEqual([...Array(3), "RobotArrived"]);
});

test("a halt counts only once the robot has obeyed the recall and rests", () => {
  const { state, when, reports } = granted();
  when({ type: "RouteRecalled", robot: "r1", why: "blocked" });
  expect(reports(0, 0, { resting: true, command: state.seq - 1 })).toBeUndefined();
  expect(reports(0, 0)).toBeUndefined();
  expect(reports(0, 0, { resting: true })).toEqual({ type: "RobotHalted", robot: "r1" });
});

test("a robot that leaves its route and then loses its pose is flagged where it was last seen", () => {
  const { reports } = granted();
  const flagged = { type: "RobotFlagged", robot: "r1", why: "strayed", near: [[4, 0]] };
  expect([1, 2, 3, 4].map(() => reports(0, 4))).toEqual([...Array(3), flagged]);
  expect(reports(0, 4, { pose: null })).toEqual(flagged);
});

test("a fault between cells frees none of them", () => {
  expect(granted().reports(0, 0.5, { fault: "bumper" })).toMatchObject({
    type: "RobotLost",
    halted: false,
  });
});

test("the clock does not count a stall, nor the beats that queued up during it", () => {
  const clock = new ListeningClock();
  for (const wallMs of [0, 250, 60_000, 60_000, 60_000, 60_250]) clock.beat(wallMs);
  expect(clock.nowMs).toBeLessThan(1000);
});

test("a robot at the stated rate is never cut off, and a faster one is held to it", () => {
  const taken = (perSecond) => {
    const rateLimit = new RateLimit();
    return Array.from({ length: 10 * perSecond }, (_, n) => rateLimit.take((1000 * n) / perSecond, 1)).filter(Boolean)
      .length;
  };
  expect(taken(100)).toBe(1000);
  expect(taken(5000)).toBeLessThanOrEqual(1200);
});

test("a robot that comes to rest after reporting a fault frees the cells ahead, once", () => {
  const { when, reports } = granted();
  when(reports(0, 0, { fault: "motor" }));
  const halted = reports(0, 0, { fault: "motor", resting: true });
  expect(halted).toMatchObject({ type: "RobotLost", halted: true });
  when(halted);
  expect(reports(0, 0, { fault: "motor", resting: true })).toBeUndefined();
});

test("a trail is believed only after the log was restored, and only from cell to cell", () => {
  const { when, reports } = granted();
  const tells = (cell) => reports(undefined, 0, { scan: undefined, trail: [{ step: 1, cell, command: 40 }] });
  expect(tells([0, 1])).toBeUndefined();
  when({ type: "LogRestored", generation: 2 });
  when({ type: "RouteRecalled", robot: "r1", why: "out-of-service" });
  for (const cell of [
    [0, 2],
    [0, 0],
    [-1, 0],
  ])
    expect(tells(cell)).toBeUndefined();
  expect(tells([0, 1])).toEqual({ type: "RobotArrived", robot: "r1", step: 1, cell: [0, 1], retraced: 40 });
});
