import { expect, test } from "vitest";
import { drawFloor, floorSpec } from "../../../../test/support/floors.ts";
import { cellAt, indexOf } from "../../../core/grid/index.ts";
import { openingMessages } from "../../../mission/opening/index.ts";
import {
  authorOf,
  decisionsOf,
  fold,
  isLegBarred,
  LOGIC_VERSION,
  MissionLog,
  patchOf,
  upgradeMessage,
} from "../../../mission/state/index.ts";
import { deciderOf } from "../../all/index.ts";

/** Body and margin reach 2.2 pixels, and a leg is at most 10. */
const room = drawFloor([6, 3], [], { pixel: 0.1 });
const patch = (cells, blocked) =>
  patchOf(
    cells.map((cell) => indexOf(room.area, cell)),
    () => blocked,
  );
const FREE = [...room.grid.blocked.keys()]
  .filter((cell) => !room.grid.blocked[cell])
  .map((cell) => cellAt(room.area, cell));

/** The prior map has the room, and the robots have sensed `seen` of it. Only the registry and these services answer. */
function given(starts, { seen = FREE, services = ["dispatch"] } = {}) {
  const log = new MissionLog();
  const decide = decisionsOf(["obstacle-registry", ...services].map((service) => deciderOf(service)));
  const when = (event) => {
    const source = `${authorOf(event.type)}/test`;
    const due = [{ source, position: log.positionOf(source) + 1, cause: log.state?.seq ?? 0, event }];
    for (const message of due) {
      const { state, entry, why } = log.admit(message, 0);
      expect(why).toBeUndefined();
      due.push(...decide(state, entry));
    }
    return due.slice(1).flatMap(({ event: answer }) => (answer.type === "ScanMerged" ? [] : [answer]));
  };
  for (const { event } of openingMessages(floorSpec(room, { starts, known: room.grid }), "virtual")) when(event);
  when({ type: "SectorsAssigned", sectors: [] });
  const { state } = log;
  starts.forEach((cell, n) =>
    when({ type: "RobotArrived", robot: `r${n + 1}`, step: 0, cell, scan: patch(seen, false) }),
  );
  const robotOf = (name) => state.robotsByName.get(name);
  return {
    state,
    when,
    plans: (robot, ...route) =>
      when({ type: "MovePlanned", robot, from: cellAt(room.area, robotOf(robot).cell), route, reason: "lane" }),
    arrives: (robot) => {
      const { step, granted } = robotOf(robot);
      return when({ type: "RobotArrived", robot, step: step + 1, cell: cellAt(room.area, granted[0]), scan: "" });
    },
  };
}

/** Places in one row. */
const row = (y, ...xs) => xs.map((x) => [x, y]);

test("a robot is granted about two metres, and more as it drives", () => {
  const { plans, arrives } = given(row(10, 10));
  expect(plans("r1", ...row(10, 20, 30, 40, 50))).toMatchObject([{ route: row(10, 20, 30), final: false }]);
  expect(arrives("r1")).toMatchObject([{ route: row(10, 40) }]);
});

test("a leg waits until it keeps two bodies' reach from all that another was granted", () => {
  const { plans, arrives } = given([
    [10, 10],
    [25, 20],
  ]);
  plans("r1", ...row(10, 20, 30, 40));
  expect(plans("r2", [25, 15], [25, 14])).toMatchObject([{ route: [[25, 15]], final: false }]);
  expect(arrives("r2")).toEqual([]);
  expect(arrives("r1")).toMatchObject([{ robot: "r1" }]);
  expect(arrives("r1")).toMatchObject([{ robot: "r2", route: [[25, 14]], waitedFor: "r1" }]);
});

test("robots that start too near may part, but get no nearer", () => {
  expect(given(row(10, 10, 14)).plans("r1", [10, 18])).toMatchObject([{ type: "MoveDispatched" }]);
  expect(given(row(10, 10, 14)).plans("r1", [11, 18])).toEqual([]);
});

test("a leg that the robot's own scan did not show is dropped, and barred", () => {
  const { state, plans } = given(row(10, 10), { seen: FREE.filter(([x]) => x < 18) });
  expect(plans("r1", [20, 10])).toEqual([{ type: "RouteDropped", robot: "r1", why: "unseen", cell: [20, 10] }]);
  expect(isLegBarred(state.floor, indexOf(room.area, [10, 10]), indexOf(room.area, [20, 10]))).toBe(true);
});

test("a scan that bars a granted leg recalls the robot, whose legs are free once it has halted in mid-leg", () => {
  const { when, plans } = given([
    [10, 10],
    [22, 18],
  ]);
  plans("r1", ...row(10, 20, 30));
  expect(plans("r2", [22, 10])).toEqual([]);
  const sees = (cell) => when({ type: "RobotScanned", robot: "r1", cell: [10, 10], scan: patch([cell], true) });
  expect(sees([29, 13])).toEqual([]);
  expect(sees([29, 12])).toEqual([{ type: "RouteRecalled", robot: "r1", why: "blocked" }]);
  expect(when({ type: "RobotHalted", robot: "r1", cell: [14, 10] })).toMatchObject([
    { robot: "r2", route: [[22, 10]] },
  ]);
});

test("after an upgrade, dispatch keeps others off the legs that older logic granted", () => {
  const { state, when } = given(
    [
      [10, 10],
      [15, 20],
    ],
    { services: [] },
  );
  when({ type: "MoveDispatched", robot: "r1", route: [[20, 10]], final: false });
  const decide = decisionsOf([deciderOf("dispatch")], LOGIC_VERSION + 1);
  const answers = (message) => {
    const entry = { ...message, seq: state.seq + 1, atMs: 0 };
    return decide(fold(state, entry), entry).map(({ event }) => event);
  };
  expect(answers(upgradeMessage(LOGIC_VERSION + 1))).toEqual([]);
  const plan = {
    type: "MovePlanned",
    robot: "r2",
    from: [15, 20],
    route: [
      [15, 15],
      [15, 10],
    ],
    reason: "lane",
  };
  expect(answers({ cause: state.seq, event: plan })).toMatchObject([{ route: [[15, 15]], final: false }]);
});
