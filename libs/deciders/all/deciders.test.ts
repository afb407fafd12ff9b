import { describe, expect, test } from "vitest";
import { givenMission } from "../../../test/support/given.ts";
import { faultsOf } from "../../../test/support/judge.ts";
import { runMission } from "../../../test/support/missions.ts";
import { emptyGrid, grid, indexOf } from "../../core/grid/index.ts";
import { decisionsOf, fold } from "../../mission/state/index.ts";
import { summaryOf } from "../../mission/status/index.ts";
import { STRATEGIES } from "../strategies/index.ts";
import { deciderOf } from "./index.ts";

describe("the obstacle registry", () => {
  const registry = (starts) => givenMission(emptyGrid(3, 3), { starts }, [deciderOf("obstacle-registry")]);
  const sees = (scan, robot = "r1", cell = [1, 1]) => ({ type: "RobotScanned", robot, cell, scan });

  test("tells of a hole once, before it merges the scan", () => {
    const mission = registry([[1, 1]]);
    expect(mission.when(sees("#......."))).toEqual([
      { type: "HoleDetected", cell: [2, 1], by: "r1" },
      { type: "ScanMerged", robot: "r1", cell: [1, 1], scan: "#......." },
    ]);
    expect(mission.when(sees("#......."))).toMatchObject([{ type: "ScanMerged" }]);
  });

  test("clears a hole that is seen free, until it has flickered three times", () => {
    const mission = registry([[1, 1]]);
    const told = Array.from({ length: 10 }, () => [
      ...mission.when(sees("#.......")),
      ...mission.when(sees("........")),
    ]);
    expect(told.flat().filter(({ type }) => type === "HoleCleared")).toHaveLength(3);
    expect(mission.state.counts.holes).toBe(1);
  });

  test("makes no hole of another robot", () => {
    const mission = registry([
      [1, 1],
      [2, 1],
    ]);
    expect(mission.when(sees("#......."))).toEqual([
      { type: "ScanMerged", robot: "r1", cell: [1, 1], scan: "?......." },
    ]);
  });
});

describe("planners", () => {
  test("route round a hole that only another robot has seen", () => {
    const world = grid`
      . . . . . . . . .
      . . . . # . . . .
      . . . . . . . . .`;
    const routeOfR1 = (r2) => {
      const mission = givenMission(world, { starts: [[0, 1], r2] }, [
        deciderOf("obstacle-registry"),
        deciderOf("planner", ({ name }) => name === "r1"),
      ]);
      const node = mission.state.curve.nodes[indexOf(world, [8, 1])];
      const sectors = [
        {
          robot: "r2",
          runs: [
            [0, node],
            [node + 1, 27],
          ],
        },
      ];
      return mission.when({ type: "SectorsAssigned", sectors })[0].route;
    };
    expect(routeOfR1([8, 0])).toContainEqual([4, 1]);
    expect(routeOfR1([5, 0])).not.toContainEqual([4, 1]);
    expect(routeOfR1([5, 0]).at(-1)).toEqual([8, 1]);
  });

  test.each(Object.keys(STRATEGIES))("decide alike alone and in one process, with strategy %s", (strategy) => {
    const world = emptyGrid(12, 12);
    for (const cell of [17, 29, 41, 53, 54, 55, 90, 103, 110]) world.blocked[cell] = 1;
    const { entries } = runMission(world, { count: 5, strategy });
    const decide = decisionsOf([deciderOf("planner", ({ name }) => name === "r3")]);
    let state;
    const alone = entries.flatMap((entry) => decide((state = fold(state, entry)), entry));
    expect(entries.filter(({ source }) => source === "planner/r3")).toMatchObject(alone);
  });
});

describe("the coordinator", () => {
  const by = "test";

  test("gives work behind a wall to a robot that can reach it, and reports a sealed room", () => {
    const world = grid`
      . . . # . . # .
      . . . # . . # #
      . . . # . . . .
      . . . # . . . .`;
    const { state, trace } = runMission(world, {
      starts: [
        [7, 0],
        [0, 0],
      ],
      sectors: "in-order",
    });
    expect(faultsOf(world, trace)).toEqual([]);
    expect(summaryOf(state, world)).toMatchObject({
      status: "completed",
      covered: 24,
      holes: 7,
      unreachable: 1,
      unreachableFree: 1,
    });
  });

  test("ends at once when the only robot is walled in", () => {
    const world = grid`
      . # .
      # # .`;
    expect(summaryOf(runMission(world, { starts: [[0, 1]] }).state)).toMatchObject({ status: "completed", moves: 0 });
  });

  test("fails the mission when every robot is lost, and says why", () => {
    const { state } = runMission(emptyGrid(4, 4), { count: 1, failures: [{ robot: "r1", afterMoves: 3 }] });
    expect(summaryOf(state)).toMatchObject({ status: "failed", moves: 3, why: "no robot is left (r1: it broke down)" });
  });

  test("fails a mission whose strategy it does not have", () => {
    expect(runMission(emptyGrid(2, 2), { strategy: "constructor" }).state.why).toBe(
      'there is no strategy "constructor"',
    );
  });

  test("waits for a stopped robot that has work left", () => {
    const orders = [
      { atMs: 2500, event: { type: "RobotStopped", robot: "r1", by } },
      { atMs: 60_000, event: { type: "RobotReleased", robot: "r1", by } },
    ];
    const { state } = runMission(emptyGrid(6, 1), { count: 1, orders });
    expect(summaryOf(state)).toMatchObject({ status: "completed", covered: 6, seconds: 62 });
  });

  test("has the others finish for a stopped robot and a withdrawn one, with an added one", () => {
    const orders = [
      { atMs: 0, event: { type: "RobotAdded", robot: "late", start: [3, 7], by } },
      { atMs: 500, event: { type: "RobotStopped", robot: "r1", by } },
      { atMs: 500, event: { type: "RobotWithdrawn", robot: "r2", by } },
    ];
    const { state } = runMission(emptyGrid(8, 8), {
      starts: [
        [0, 0],
        [7, 0],
        [7, 7],
      ],
      orders,
    });
    expect(summaryOf(state)).toMatchObject({ status: "completed", covered: 64 });
    expect(state.robots[3].firstVisits).toBeGreaterThan(1);
  });

  test("leaves a keep-out zone alone, and covers one that is lifted", () => {
    const keepOuts = [
      { zone: "wet", from: [2, 2], to: [3, 3] },
      { zone: "door", from: [6, 6], to: [7, 7] },
    ];
    const orders = [{ atMs: 3000, event: { type: "KeepOutLifted", zone: "door", by } }];
    const { state } = runMission(emptyGrid(8, 8), { keepOuts, orders });
    expect(summaryOf(state)).toMatchObject({ status: "completed", covered: 60, unreachable: 4 });
  });
});

test("robots do not fight over a start cell that an added one shares", () => {
  const orders = [{ atMs: 4500, event: { type: "RobotAdded", robot: "late", start: [0, 0], by: "test" } }];
  const { state } = runMission(emptyGrid(6, 6), { starts: [[0, 0]], returnToStart: true, orders });
  expect(state.phase).toBe("completed");
  expect(state.robots.filter(({ cell }) => cell === 0)).toHaveLength(1);
});
