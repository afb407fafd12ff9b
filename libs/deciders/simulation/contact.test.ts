import { expect, test } from "vitest";
import { drawFloor, floorSpec, judgeFloor, leg } from "../../../test/support/floors.ts";
import { deciderOf } from "../all/index.ts";
import { simulate } from "./index.ts";

const room = drawFloor([3, 2], [leg([1.05, 1.55])], { pixel: 0.1 });

/** Drives r1 from (7,7) with a dispatch that checks nothing, and gives the simulation's error and the judge's faults. */
function driveTo(cell) {
  const reckless = (state, { event }, say) => {
    if (event.type === "ScanMerged" && event.robot === "r2")
      say("dispatch", { type: "MoveDispatched", robot: "r1", route: [cell], final: true });
    if (event.type === "RobotArrived" && event.step === 1) say("coordinator", { type: "MissionCompleted" });
  };
  const spec = floorSpec(room, {
    starts: [
      [7, 7],
      [15, 7],
    ],
  });
  const entries = [];
  let error;
  try {
    for (const { entry } of simulate(room.grid, spec, { deciders: [deciderOf("obstacle-registry"), reckless] }))
      entries.push(entry);
  } catch ({ message }) {
    error = message;
    entries.push({ seq: entries.length + 1, event: { type: "RobotArrived", robot: "r1", step: 1, cell } });
  }
  return { error, faults: judgeFloor(room.grid, entries).faults };
}

test("a body that comes near, and touches nothing, is no fault", () => {
  expect(driveTo([11, 7])).toEqual({ error: undefined, faults: [] });
});

test.each([
  ["r2", [12, 7]],
  ["an obstacle", [13, 21]],
])("a body that would touch %s ends the simulation, and the tests' judge agrees", (what, cell) => {
  const { error, faults } = driveTo(cell);
  expect(error).toContain(`r1 touched ${what}`);
  expect(faults[0]).toMatch(/touches/);
});
