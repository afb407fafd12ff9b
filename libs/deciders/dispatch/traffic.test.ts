import { describe, expect, test } from "vitest";
import { givenMission } from "../../../test/support/given.ts";
import { faultsOf } from "../../../test/support/judge.ts";
import { runMission } from "../../../test/support/missions.ts";
import { cellAt, emptyGrid, grid, indexOf } from "../../core/grid/index.ts";
import { cutsCorners, STRATEGY_NAMES } from "../../mission/state/index.ts";
import { deciderOf } from "../all/index.ts";

const firstCells = (world, count) =>
  [...world.blocked.keys()]
    .filter((cell) => !world.blocked[cell])
    .slice(0, count)
    .map((cell) => cellAt(world, cell));

describe.each(STRATEGY_NAMES)("a fleet with strategy %s gets through", (strategy) => {
  const expectCovered = (world, scenario) => {
    const mission = runMission(world, { strategy, ...scenario });
    expect(faultsOf(world, mission.trace, { cutsCorners: cutsCorners(strategy) })).toEqual([]);
    expect(mission.state.phase).toBe("completed");
    return mission;
  };

  test("head-on in a corridor one cell wide", () => {
    const { events } = expectCovered(emptyGrid(12, 1), {
      starts: [
        [7, 0],
        [4, 0],
      ],
      sectors: "in-order",
    });
    expect(events("WorkSwapped").length).toBeGreaterThan(0);
  });

  test("with 60 robots packed round one dock", () => {
    const starts = firstCells(emptyGrid(8, 8), 60);
    expectCovered(emptyGrid(24, 24), { starts, returnToStart: true });
  });

  test("with 60 robots on an 8×8 floor", () => {
    const world = emptyGrid(8, 8);
    expectCovered(world, { starts: firstCells(world, 60), returnToStart: true });
  });

  test("a doorway in which a finished robot is parked", () => {
    const world = grid`
      . . . # . . .
      . . . . . . .
      . . . # . . .`;
    const { state } = expectCovered(world, {
      starts: [
        [3, 1],
        [0, 0],
        [0, 2],
      ],
      returnToStart: true,
    });
    expect(state.robots.map(({ cell }) => cell)).toContain(indexOf(world, [3, 1]));
  });
});

describe("dispatch", () => {
  const floor = (starts, world = emptyGrid(8, 3)) =>
    givenMission(world, { starts }, [deciderOf("dispatch")]).withAllSensed();
  const plan = (robot, from, ...route) => ({ type: "MovePlanned", robot, from, route, reason: "test" });

  test("grants several sensed cells at a time", () => {
    const mission = floor([[0, 0]]);
    expect(mission.when(plan("r1", [0, 0], [1, 0], [2, 0], [3, 0]))).toEqual([
      {
        type: "MoveDispatched",
        robot: "r1",
        route: [
          [1, 0],
          [2, 0],
          [3, 0],
        ],
        final: true,
      },
    ]);
  });

  test("grants no cell that has not been sensed", () => {
    const mission = givenMission(emptyGrid(8, 1), { starts: [[0, 0]] }, [deciderOf("dispatch")]);
    expect(mission.when(plan("r1", [0, 0], [1, 0], [2, 0]))).toEqual([
      { type: "MoveDispatched", robot: "r1", route: [[1, 0]], final: false },
    ]);
  });

  test("lets robots through a crossing in the order in which they came", () => {
    const mission = floor([
      [0, 1],
      [1, 0],
      [1, 2],
    ]);
    mission.when(plan("r1", [0, 1], [1, 1], [2, 1], [3, 1]));
    expect(mission.when(plan("r3", [1, 2], [1, 1], [2, 1], [2, 0]))).toEqual([]);
    expect(mission.when(plan("r2", [1, 0], [1, 1], [2, 1], [2, 2]))).toEqual([]);
    expect(mission.arrives("r1")).toEqual([]);
    expect(mission.arrives("r1")).toEqual([
      { type: "MoveDispatched", robot: "r3", route: [[1, 1]], final: false, waitedFor: "r1" },
    ]);
  });

  test("keeps a silent robot's cells from others, even once it is lost", () => {
    const mission = floor([
      [0, 0],
      [1, 1],
    ]);
    mission.when(plan("r1", [0, 0], [1, 0], [2, 0]));
    mission.when({ type: "RobotFlagged", robot: "r1", why: "silent", near: [] });
    mission.when({ type: "RobotLost", robot: "r1", why: "silent", halted: false });
    expect(mission.when(plan("r2", [1, 1], [2, 0]))).toEqual([{ type: "RouteDropped", robot: "r2", why: "blocked" }]);
  });

  test("recalls a robot when a hole appears in its grant, and frees the cells only once it has halted", () => {
    const mission = floor([
      [0, 0],
      [1, 1],
    ]);
    mission.when(plan("r1", [0, 0], [1, 0], [2, 0], [3, 0]));
    expect(mission.when({ type: "HoleDetected", cell: [3, 0], by: "r2" })).toEqual([
      { type: "RouteRecalled", robot: "r1", why: "blocked" },
    ]);
    expect(mission.when(plan("r2", [1, 1], [1, 0]))).toEqual([]);
    expect(mission.when({ type: "RobotHalted", robot: "r1" })).toMatchObject([{ type: "MoveDispatched", robot: "r2" }]);
  });

  test("grants nothing while the mission is paused", () => {
    const mission = floor([[0, 0]]);
    mission.when({ type: "MissionPaused", by: "test" });
    expect(mission.when(plan("r1", [0, 0], [1, 0]))).toEqual([]);
    expect(mission.when({ type: "MissionResumed", by: "test" })).toMatchObject([{ type: "MoveDispatched" }]);
  });

  test("grants nothing after the log is restored until every robot is located", () => {
    const mission = floor([
      [0, 0],
      [5, 0],
    ]);
    mission.when({ type: "LogRestored", generation: 2 });
    mission.locates("r1", [0, 1]);
    expect(mission.when(plan("r1", [0, 1], [1, 1]))).toEqual([]);
    expect(mission.locates("r2", [6, 0])).toMatchObject([{ type: "MoveDispatched", robot: "r1" }]);
  });

  test("waits for a robot that is not found after the log is restored, until it is withdrawn", () => {
    const mission = floor([
      [0, 0],
      [5, 0],
    ]);
    mission.when({ type: "LogRestored", generation: 2 });
    mission.locates("r1", [0, 1]);
    mission.when(plan("r1", [0, 1], [1, 1]));
    expect(mission.when({ type: "RobotLost", robot: "r2", why: "silent", halted: false })).toEqual([]);
    expect(mission.when({ type: "RobotWithdrawn", robot: "r2", by: "test" })).toMatchObject([
      { type: "MoveDispatched" },
    ]);
  });

  test("gets two robots past each other, 200 times over", () => {
    const mission = floor(
      [
        [3, 0],
        [4, 0],
      ],
      emptyGrid(8, 1),
    );
    for (let round = 0; round < 200; round++) {
      mission.when(plan("r1", [3, 0], [4, 0], [5, 0]));
      expect(mission.when(plan("r2", [4, 0], [3, 0], [2, 0]))).toMatchObject([
        { type: "WorkSwapped" },
        { type: "MoveDispatched", robot: "r1", route: [[2, 0]] },
        { type: "MoveDispatched", robot: "r2", route: [[5, 0]] },
      ]);
      // Recalled before they set off, they meet again.
      for (const robot of ["r1", "r2"]) {
        mission.when({ type: "RobotStopped", robot, by: "test" });
        mission.when({ type: "RobotHalted", robot });
        mission.when({ type: "RobotReleased", robot, by: "test" });
      }
    }
  });
});
