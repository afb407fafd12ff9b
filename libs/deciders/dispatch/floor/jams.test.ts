import { describe, expect, test } from "vitest";
import { box, drawFloor, furnishedFloor, leg, runFloor, wall } from "../../../../test/support/floors.ts";
import { cellAt, cellUnder, indexOf } from "../../../core/grid/index.ts";

const COARSE = { pixel: 0.1 };

/** Both margins are kept, unless robots start nearer than that. */
function expectSound(floor, scenario, { share = 0.95, apart = 0.1 } = {}) {
  const mission = runFloor(floor, scenario);
  const verdict = mission.judge();
  expect(verdict.faults).toEqual([]);
  expect(verdict.apart).toBeGreaterThan(apart - 1e-3);
  expect(verdict.share).toBeGreaterThan(share);
  expect(mission.state.phase).toBe("completed");
  expect(mission.events("RouteDropped").filter(({ why }) => why === "jammed")).toEqual([]);
  return mission;
}

const endsOf = ({ state }) => state.robots.map(({ cell }) => cellAt(state.area, cell));
const startsOf = ({ spec }) => spec.robots.map(({ start }) => start);

/** Three rows of four in the corner of a furnished floor. */
const furnished = drawFloor(
  [5, 3.5],
  [
    wall([3, 0], [3, 3.5], { at: 2.6, width: 0.7 }),
    box([0, 2.8], [1.2, 3.5]),
    leg([2.3, 0.9], 0.08),
    leg([1.6, 2], 0.08),
  ],
  COARSE,
);
const corner = (step) => Array.from({ length: 12 }, (_, n) => [0.25 + step * (n % 4), 0.25 + step * Math.floor(n / 4)]);

describe("twelve robots leave one corner of a furnished floor", () => {
  test("and each returns to its own start", () => {
    const mission = expectSound(furnished, { strategy: "hilbert", from: corner(0.5), returnToStart: true });
    expect(endsOf(mission)).toEqual(startsOf(mission));
  });

  test("from starts that are nearer than two margins, and every other one returns to its start", () => {
    const mission = expectSound(furnished, { from: corner(0.4), returnToStart: true }, { apart: 0.06 });
    const starts = startsOf(mission);
    const off = endsOf(mission).map(([x, y], n) => Math.hypot(x - starts[n][0], y - starts[n][1]));
    expect(off.filter((cells) => cells === 0)).toHaveLength(6);
    expect(Math.max(...off)).toBeLessThan(20);
  });
});

test.each(["hilbert", "fast"])(
  "under %s, robots of different speeds sweep a corridor one body wide, and return",
  (strategy) => {
    const from = [0.35, 0.85, 1.35].map((x) => [x, 0.25]);
    const robotSpeeds = [{ topSpeed: 1 }, { topSpeed: 0.1 }, {}];
    const mission = expectSound(drawFloor([9, 0.5], [], COARSE), { strategy, from, robotSpeeds, returnToStart: true });
    expect(endsOf(mission)).toEqual(startsOf(mission));
  },
);

test("a robot returns to a start that it could leave only by a slanting leg", () => {
  const floor = furnishedFloor(1_205_139_802, { side: 3.5, pixel: 0.1 });
  const mission = runFloor(floor, { starts: [[16, 4]], returnToStart: true });
  expect(mission.events("RobotArrived").some(({ cell: [x] }) => x < 10)).toBe(true);
  expect(endsOf(mission)).toEqual([[16, 4]]);
});

test("a robot gives a route up when a body that cannot move is in its way, and the mission fails for the floor left", () => {
  // The second robot is shut into a niche, behind a slit that is too narrow for a body.
  const floor = drawFloor([2.5, 0.5], [box([2.1, 0], [2.2, 0.1]), box([2.1, 0.4], [2.2, 0.5])], COARSE);
  const from = [0.25, 2.25].map((x) => [x, 0.25]);
  const { state, events, judge } = runFloor(floor, { from, radiusMetres: 0.105 });
  expect(events("RouteDropped")).toContainEqual({ type: "RouteDropped", robot: "r1", why: "jammed" });
  expect(judge().faults).toEqual([]);
  expect(judge().share).toBeLessThan(0.97);
  expect([state.phase, state.why]).toEqual(["failed", expect.stringContaining("no room to get past each other")]);
});

describe("in mid-mission", () => {
  const rooms = drawFloor([4.5, 2.5], [wall([2.25, 0], [2.25, 2.5], { at: 1.25, width: 0.7 })], COARSE);
  const from = [0.35, 1.25, 2.15].map((y) => [0.35, y]);
  const by = "test";
  const cell = (place) => cellUnder(rooms.area, rooms.at(place));

  test("the others keep off a robot that breaks down, and sweep its share", () => {
    const { state } = expectSound(rooms, { from, failures: [{ robot: "r1", afterMoves: 1 }] }, { share: 0.85 });
    expect(state.robots.map(({ status }) => status)).toEqual(["lost", "active", "active"]);
  });

  test("robots are stopped, released, withdrawn and added", () => {
    const orders = [
      { atMs: 0, event: { type: "RobotWithdrawn", robot: "r1", by } },
      { atMs: 1, event: { type: "RobotAdded", robot: "r4", start: cell([4.15, 0.35]), by } },
      { atMs: 9000, event: { type: "RobotStopped", robot: "r2", by } },
      { atMs: 30_000, event: { type: "RobotReleased", robot: "r2", by } },
    ];
    const { state } = expectSound(rooms, { from, orders }, { share: 0.85 });
    expect(state.robots[3].firstVisits).toBeGreaterThan(100);
  });

  test("a zone that closes the door keeps every body out of the room behind it", () => {
    const zone = { type: "KeepOutAdded", zone: "door", from: cell([2.2, 0]), to: cell([2.3, 2.4]), by };
    const { state } = expectSound(rooms, { from, orders: [{ atMs: 1, event: zone }] }, { share: 0.4 });
    expect(state.covered[indexOf(state.area, cell([2.55, 1.25]))]).toBe(0);
  });
});
