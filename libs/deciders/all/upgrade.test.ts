import { expect, test } from "vitest";
import { givenMission } from "../../../test/support/given.ts";
import { grid } from "../../core/grid/index.ts";
import { decisionsOf, fold, LOGIC_VERSION, objection, upgradeMessage } from "../../mission/state/index.ts";
import { deciderOf } from "./index.ts";

const NEXT = LOGIC_VERSION + 1;
const by = "ann";
const GRANT = { type: "MoveDispatched", robot: "r1", route: [[1, 0]], final: false };

/** A corridor with r1 at one end and r2 at the other. The test says all that the older logic got to say. */
function corridor() {
  const starts = [0, 3].map((x) => [x, 0]);
  const mission = givenMission(grid`. . . .`, { starts }, []);
  const upgrade = (service) => {
    const entry = { ...upgradeMessage(NEXT), seq: mission.state.seq + 1, atMs: 0 };
    return decisionsOf([deciderOf(service)], NEXT)(fold(mission.state, entry), entry);
  };
  return { ...mission, upgrade };
}

test("the registry merges each scan that was left, in answer to that scan, and tells of no hole twice", () => {
  const { state, when, upgrade } = corridor();
  when({ type: "RobotScanned", robot: "r1", cell: [0, 0], scan: "########" });
  const first = state.seq;
  when({ type: "RobotScanned", robot: "r2", cell: [3, 0], scan: "########" });
  when({ type: "HoleDetected", cell: [1, 0], by: "r1" }, first);
  const source = `obstacle-registry@${NEXT}`;
  expect(upgrade("obstacle-registry")).toMatchObject([
    { source, position: 1, cause: first, event: { type: "ScanMerged", robot: "r1" } },
    { source, position: 2, cause: first + 1, event: { type: "HoleDetected", cell: [2, 0] } },
    { source, position: 3, cause: first + 1, event: { type: "ScanMerged", robot: "r2" } },
  ]);
});

test("only a robot that stands is planned for at once, and a grant stays", () => {
  const { state, when, upgrade } = corridor();
  when(GRANT);
  expect(upgrade("planner")).toMatchObject([{ source: `planner@${NEXT}/r2`, position: 1 }]);
  expect(state.robots[0].granted).toEqual([1]);
});

test.each([
  ["out-of-service", [GRANT, { type: "RobotStopped", robot: "r1", by }]],
  ["out-of-service", [GRANT, { type: "RobotWithdrawn", robot: "r1", by }]],
  ["out-of-service", [{ type: "RobotFlagged", robot: "r1", why: "silent", near: [] }]],
  ["blocked", [GRANT, { type: "KeepOutAdded", zone: "spill", from: [1, 0], to: [1, 0], by }]],
  ["blocked", [GRANT, { type: "HoleDetected", cell: [1, 0], by: "r1" }]],
])("dispatch makes the recall, as %s, that was due after %j", (why, events) => {
  const { when, upgrade } = corridor();
  for (const event of events) when(event);
  expect(upgrade("dispatch")).toMatchObject([{ event: { type: "RouteRecalled", robot: "r1", why } }]);
});

test("dispatch recalls no robot twice, and none that has left", () => {
  const { when, upgrade } = corridor();
  when({ type: "RobotWithdrawn", robot: "r2", by });
  when({ type: "RobotFlagged", robot: "r1", why: "silent", near: [] });
  when({ type: "RouteRecalled", robot: "r1", why: "out-of-service" });
  expect(upgrade("dispatch")).toEqual([]);
});

test("the coordinator ends a mission whose last robot had gone", () => {
  const { when, upgrade } = corridor();
  for (const robot of ["r1", "r2"]) when({ type: "RobotWithdrawn", robot, by });
  expect(upgrade("coordinator")).toMatchObject([{ event: { type: "MissionFailed" } }]);
});

test("the log refuses what the older logic still says, and a step back to it", () => {
  const { state, upgrade } = corridor();
  upgrade("dispatch");
  const from = (source) => objection(state, { source, position: 1, cause: 1, event: GRANT });
  expect([from(`dispatch@${NEXT}`), from("dispatch")]).toEqual([
    undefined,
    expect.stringContaining("not from dispatch"),
  ]);
  expect(objection(state, upgradeMessage(LOGIC_VERSION))).toBe(`the mission runs under logic ${NEXT} already`);
});
