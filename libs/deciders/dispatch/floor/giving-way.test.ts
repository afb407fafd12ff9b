import { describe, expect, test } from "vitest";
import { box, drawFloor, runFloor, wall } from "../../../../test/support/floors.ts";
import { BodyRouter } from "../../../core/body/index.ts";
import { cellAt, cellUnder, indexOf } from "../../../core/grid/index.ts";
import { deciderOf } from "../../all/index.ts";

const COARSE = { pixel: 0.1 };

/** Runs the real dispatch on a known floor. Each sector has one place to get to, or none, in place of a planner's work. */
function runErrands(floor, errands, scenario = {}) {
  const cellOf = (place) => indexOf(floor.area, cellUnder(floor.area, floor.at(place)));
  const goals = errands.map(({ to }) => to && cellOf(to));
  const router = new BodyRouter();
  const goHome = deciderOf("planner");
  const planner = (state, entry, say) => {
    if (state.phase === "returning") return goHome(state, entry, say);
    for (const { name: robot, cell, sector } of state.asked) {
      if (goals[sector.id] === cell) goals[sector.id] = undefined;
      const way = goals[sector.id] && router.wayTo(state.floor, cell, goals[sector.id]);
      const route = router.routeThrough(state.floor, cell, way ?? []).map((to) => cellAt(state.area, to));
      const plan = { type: "MovePlanned", robot, from: cellAt(state.area, cell), route, reason: "approach" };
      say(`planner/${robot}`, route.length > 0 ? plan : { type: "SectorFinished", robot });
    }
  };
  const coordinator = (state, { event }, say) => {
    if (event.type === "MissionStarted") say("coordinator", { type: "SectorsAssigned", sectors: [] });
    if (!state.robots.every(({ idle }) => idle)) return;
    const returns = state.created.returnToStart && state.phase === "covering";
    say("coordinator", { type: returns ? "ReturnOrdered" : "MissionCompleted" });
  };
  const deciders = [deciderOf("obstacle-registry"), planner, deciderOf("dispatch"), coordinator];
  const mission = runFloor(floor, { from: errands.map(({ from }) => from), known: floor.grid, deciders, ...scenario });
  const { faults, apart } = mission.judge();
  expect(faults).toEqual([]);
  expect(apart).toBeGreaterThan(0.099);
  const visited = mission.events("RobotArrived").map(({ cell }) => indexOf(floor.area, cell));
  const missed = errands.filter(({ to }) => to && !visited.includes(cellOf(to)));
  return { ...mission, missed, seconds: mission.state.atMs / 1000 };
}

/** Along the line y = 0.25 m, which is the middle of a corridor one body wide. */
const along = (from, to) => ({ from: [from, 0.25], to: to && [to, 0.25] });
const namesOf = (events) => events.map(({ robot, to, how }) => `${robot} ${how} ${to}`);

describe("bodies that meet head-on", () => {
  test("in the open pass each other, and lose little time", () => {
    const { missed, seconds } = runErrands(drawFloor([6, 2], [], COARSE), [along(0.55, 5.55), along(5.55, 0.55)]);
    expect(missed).toEqual([]);
    expect(seconds).toBeLessThan(5 / 0.3 + 10);
  });

  test("in a door get through it, and lose little time", () => {
    const floor = drawFloor([5, 2], [wall([2.55, 0], [2.55, 2], { at: 0.25, width: 0.5 })], COARSE);
    const { missed, seconds } = runErrands(floor, [along(1.55, 4.55), along(3.55, 0.55)]);
    expect(missed).toEqual([]);
    expect(seconds).toBeLessThan(3 / 0.3 + 12);
  });

  test("in a long corridor swap their work, and neither retreats", () => {
    const floor = drawFloor([14, 2], [box([1.5, 0.5], [12.5, 2])], COARSE);
    const { missed, seconds, events } = runErrands(floor, [along(0.55, 13.55), along(13.55, 0.55)]);
    expect(missed).toEqual([]);
    expect(events("WorkSwapped")).toHaveLength(1);
    // To back out of the corridor and drive in again would take 40 s.
    expect(seconds).toBeLessThan(13 / 0.3 + 15);
  });

  test("from four sides of a crossing all get on, whatever their speeds", () => {
    const corners = [0, 2.5].flatMap((x) => [0, 2.5].map((y) => box([x, y], [x + 2, y + 2])));
    const ends = [0.25, 4.25].flatMap((end) => [
      [end, 2.25],
      [2.25, end],
    ]);
    const errands = ends.map((from, n) => ({ from, to: ends[(n + 2) % 4] }));
    const robotSpeeds = [0.1, 0.3, 0.5, 1].map((topSpeed) => ({ topSpeed }));
    expect(runErrands(drawFloor([4.5, 4.5], corners, COARSE), errands, { robotSpeeds }).missed).toEqual([]);
  });
});

describe("a parked body", () => {
  test("that is beside the route, and too near it, steps aside", () => {
    const floor = drawFloor([6, 2], [], COARSE);
    const { missed, events, seconds } = runErrands(floor, [along(0.55, 5.55), { from: [3.25, 0.55] }]);
    expect(missed).toEqual([]);
    expect(namesOf(events("RobotGaveWay"))).toEqual(["r2 aside r1"]);
    expect(seconds).toBeLessThan(5 / 0.3 + 1);
  });

  test("in a dead end takes over the work there, even behind another", () => {
    const { missed, events, state } = runErrands(drawFloor([6, 0.5], [], COARSE), [
      along(0.55, 5.75),
      along(5.25),
      along(5.75),
    ]);
    expect(missed).toEqual([]);
    expect(events("WorkSwapped").length).toBeGreaterThan(0);
    expect(state.robots[2].sector.id).toBe(0);
  });

  test("in a corridor does not hold up a robot that must get past", () => {
    const floor = drawFloor([10, 2], [box([1.5, 0.5], [8.5, 2])], COARSE);
    const { missed, seconds } = runErrands(floor, [along(0.55, 9.55), along(4.55)]);
    expect(missed).toEqual([]);
    expect(seconds).toBeLessThan(9 / 0.3 + 15);
  });
});

test("robots that come back to a dead end in the wrong order end on their starts all the same", () => {
  const floor = drawFloor([9, 2], [box([0, 0.5], [4, 2])], COARSE);
  const errands = [along(0.25, 8.75), { from: [0.85, 0.25], to: [4.55, 1.55] }];
  const robotSpeeds = [{}, { topSpeed: 1 }];
  const { missed, events, state, spec } = runErrands(floor, errands, { robotSpeeds, returnToStart: true });
  expect(missed).toEqual([]);
  expect(events("RouteDropped")).toEqual([]);
  const ends = state.robots.map(({ cell }) => cellAt(floor.area, cell));
  expect(new Set(ends)).toEqual(new Set(spec.robots.map(({ start }) => start)));
});
