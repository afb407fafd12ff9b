import { describe, expect, test } from "vitest";
import { givenMission } from "../../../test/support/given.ts";
import { emptyGrid } from "../../core/grid/index.ts";
import { dispatchDecider } from "../../deciders/dispatch/index.ts";
import { fold } from "../state/index.ts";
import { activityOf, orderApplies, percentOf, shareCovered, shareCoveredBy, stageOf, waitsOf } from "./index.ts";

const by = "test";
const withdraw = (robot, removeFirst) => ({ type: "withdraw", robot, removeFirst });
const hint = expect.objectContaining({ type: "hint" });

/** r1 on (0,0) and r2 on (3,3), with the real dispatch, so that a wait can be compared with what the fleet does. */
function mission() {
  const starts = [
    [0, 0],
    [3, 3],
  ];
  const given = givenMission(emptyGrid(4, 4), { starts }, [dispatchDecider()]);
  const { state, when } = given;
  return {
    ...given,
    waits: () => waitsOf(state, true),
    activities: () => state.robots.map((robot) => activityOf(state, robot)),
    loses: (robot) => when({ type: "RobotLost", robot, why: "it fell silent", halted: false }),
    /** Plans a move for r1, and tells whether dispatch grants it. */
    grantsMove: () =>
      when({ type: "MovePlanned", robot: "r1", from: [0, 0], route: [[1, 0]], reason: "curve" }).some(
        ({ type }) => type === "MoveDispatched",
      ),
  };
}

/** The log was restored, and only r1 has been found since. */
function afterLostLog() {
  const given = mission();
  given.when({ type: "LogRestored", generation: 2 });
  given.locates("r1", [0, 0]);
  return given;
}

describe("a mission waits", () => {
  test("for nothing while it runs, and once it has ended", () => {
    const { state, when, waits, loses } = mission();
    expect(waits()).toEqual([]);
    loses("r2");
    when({ type: "MissionAborted", by });
    expect(waitsOf(state, false)).toEqual([]);
  });

  test("for a service to command its robots", () => {
    expect(waitsOf(mission().state, false)).toMatchObject([{ kind: "services", remedies: [hint] }]);
  });

  test("for its start to finish, and for each robot to be seen", () => {
    const state = fold(undefined, { seq: 1, atMs: 0, event: mission().state.created });
    expect(waitsOf(state, true)).toMatchObject([
      { kind: "opening", remedies: [{ type: "abort" }] },
      { kind: "locating", robot: "r1", remedies: [hint, withdraw("r1", false)] },
      { kind: "locating", robot: "r2", text: expect.stringContaining("(3,3)") },
    ]);
  });

  test("to be resumed", () => {
    const { when, waits, grantsMove, activities } = mission();
    when({ type: "MissionPaused", by });
    expect(waits()).toEqual([{ kind: "paused", text: "The mission is paused.", remedies: [{ type: "resume" }] }]);
    expect([grantsMove(), activities()]).toEqual([false, ["paused", "paused"]]);
  });

  test("for a stopped robot to be released or withdrawn", () => {
    const { when, waits } = mission();
    when({ type: "RobotStopped", robot: "r2", by });
    expect(waits()).toMatchObject([
      { kind: "stopped", robot: "r2", remedies: [{ type: "release", robot: "r2" }, withdraw("r2", false)] },
    ]);
  });

  test("for a robot in doubt, while the others go on", () => {
    const { when, waits, grantsMove } = mission();
    when({ type: "RobotFlagged", robot: "r2", why: "silent", near: [] });
    const text = "The position of r2, last at (3,3), is in doubt.";
    expect(waits()).toEqual([{ kind: "flagged", robot: "r2", text, remedies: [hint, withdraw("r2", false)] }]);
    expect(grantsMove()).toBe(true);
  });

  test("for both, when a robot is stopped and in doubt", () => {
    const { when, waits } = mission();
    when({ type: "RobotStopped", robot: "r2", by });
    when({ type: "RobotFlagged", robot: "r2", why: "silent", near: [] });
    expect(waits()).toMatchObject([{ kind: "stopped" }, { kind: "flagged" }]);
  });

  test("for an added robot to be seen, even one that is stopped, and no robot moves", () => {
    const { when, waits, grantsMove, activities } = mission();
    when({ type: "RobotAdded", robot: "r3", start: [0, 3], by });
    when({ type: "RobotStopped", robot: "r3", by });
    expect(waits()).toMatchObject([
      { kind: "stopped" },
      { kind: "locating", text: expect.stringContaining("No robot moves until") },
    ]);
    expect([grantsMove(), activities()]).toEqual([false, ["held", "held", "locating"]]);
  });

  test("not for a lost robot: the others go on, once nothing else holds them", () => {
    const { when, waits, loses, grantsMove } = mission();
    loses("r2");
    expect(waits()).toMatchObject([{ kind: "lost", robot: "r2", remedies: [hint] }]);
    expect(waits()[0].text).toContain("it fell silent. The others go on");
    expect(grantsMove()).toBe(true);
    when({ type: "MissionPaused", by });
    expect(waits()[1].text).toContain("The others will go on");
  });

  test("for a withdrawn robot to halt", () => {
    const { when, waits } = mission();
    when({ type: "RobotWithdrawn", robot: "r2", by });
    expect(waits()).toMatchObject([{ kind: "halting", text: "r2 is withdrawn, and has yet to halt." }]);
    when({ type: "RobotHalted", robot: "r2" });
    expect(waits()).toEqual([]);
  });

  test("for the zones over an idle robot to be lifted", () => {
    const { state, when, waits } = mission();
    when({ type: "KeepOutAdded", zone: "a", from: [1, 1], to: [0, 0], by });
    when({ type: "KeepOutAdded", zone: "beside", from: [1, 0], to: [2, 0], by });
    when({ type: "KeepOutAdded", zone: "b", from: [0, 0], to: [0, 2], by });
    when({ type: "SectorFinished", robot: "r1" }, state.robots[0].askedSeq);
    expect(waits()).toMatchObject([{ kind: "zone", robot: "r1", remedies: [{ type: "lift", zones: ["a", "b"] }] }]);
    for (const zone of ["a", "b"]) when({ type: "KeepOutLifted", zone, by });
    expect(waits()).toEqual([]);
  });
});

describe("after its log was lost, the whole fleet waits", () => {
  test("for a robot in doubt, which may be withdrawn only once it is out of the area", () => {
    const { state, waits, grantsMove } = afterLostLog();
    expect(stageOf(state)).toBe("held");
    expect(waits()).toMatchObject([{ kind: "flagged", remedies: [hint, withdraw("r2", true)] }]);
    expect(waits()[0].text).toContain("No robot moves meanwhile.");
    expect(grantsMove()).toBe(false);
  });

  test("for a lost robot, until it is withdrawn", () => {
    const { when, waits, loses, grantsMove, activities } = afterLostLog();
    loses("r2");
    expect(waits()).toMatchObject([{ kind: "lost", robot: "r2", remedies: [hint, withdraw("r2", true)] }]);
    expect(waits()[0].text).toContain("No robot moves meanwhile.");
    expect([grantsMove(), activities()]).toEqual([false, ["held", "lost"]]);
    when({ type: "RobotWithdrawn", robot: "r2", by });
    expect([waits(), activities()]).toEqual([[], ["moving", "withdrawn"]]);
  });

  test("for a withdrawn robot, until it halts or is given up", () => {
    const { when, waits, loses, grantsMove, activities } = afterLostLog();
    when({ type: "RobotWithdrawn", robot: "r2", by });
    const text = "r2 is withdrawn, and has yet to halt. No robot moves meanwhile.";
    expect([waits(), grantsMove()]).toMatchObject([[{ kind: "halting", text }], false]);
    loses("r2");
    expect([waits(), activities()]).toEqual([[], ["moving", "withdrawn"]]);
  });
});

test("a pause counts for more than the return, and the end for more than a pause", () => {
  const { state, when, activities } = mission();
  const stages = [{ type: "ReturnOrdered" }, { type: "MissionPaused", by }, { type: "MissionAborted", by }].map(
    (event) => (when(event), stageOf(state)),
  );
  expect(stages).toEqual(["returning", "paused", "aborted"]);
  expect(activities()).toEqual(["ended", "ended"]);
});

test("progress is a share of the cells that are not known to be barred, and a lost robot has none", () => {
  const { state, when, loses } = mission();
  expect([shareCovered(state), shareCovered(state, 4)]).toEqual([2 / 16, 2 / 4]);
  loses("r2");
  when({ type: "KeepOutAdded", zone: "a", from: [0, 1], to: [3, 2], by });
  expect(shareCovered(state)).toBe(2 / 8);
  expect(state.robots.map((robot) => shareCoveredBy(state, robot))).toEqual([1 / 7, undefined]);
  when({ type: "MissionCompleted" });
  expect(shareCovered(state)).toBe(1);
  expect([29 / 100, 1 - 2 ** -24].map(percentOf)).toEqual([29, 99]);
});

test("an order applies where it would change something", () => {
  const { state, when } = mission();
  const forMission = () => ["MissionPaused", "MissionResumed"].filter((type) => orderApplies(state, { type }));
  const forRobot = (robot) =>
    ["RobotStopped", "RobotReleased", "RobotWithdrawn"].filter((type) => orderApplies(state, { type, robot }));
  expect([forMission(), forRobot("r1"), forRobot("r9")]).toEqual([
    ["MissionPaused"],
    ["RobotStopped", "RobotWithdrawn"],
    [],
  ]);
  when({ type: "MissionPaused", by });
  when({ type: "RobotStopped", robot: "r1", by });
  when({ type: "RobotWithdrawn", robot: "r2", by });
  expect([forMission(), forRobot("r1"), forRobot("r2")]).toEqual([
    ["MissionResumed"],
    ["RobotReleased", "RobotWithdrawn"],
    [],
  ]);
  when({ type: "MissionAborted", by });
  expect([forMission(), forRobot("r1")]).toEqual([[], []]);
});
