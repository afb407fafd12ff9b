import { expect, test } from "vitest";
import { floorLog, folded, grants } from "../../../test/support/floor-logs.ts";
import { CommandSchedule } from "./schedule.ts";

function modesSentToFirst(start, ...later) {
  const added = { type: "RobotAdded", robot: "r2", start, by: "test" };
  const events = [added, grants("r1", [5, 14]), ...later];
  const state = folded(floorLog([[5, 5]], ...events.map((event) => [1, event])));
  const modes = [];
  const send = ({ name }, { mode }) => void (name === "r1" && modes.push(mode));
  new CommandSchedule({ id: "m", generation: 1 }).sendDue(state, 0, send);
  return modes;
}

test("a grant that crossed the news of a robot on its way is not sent, and its recall is", () => {
  expect(modesSentToFirst([15, 14])).toEqual(["drive"]);
  expect(modesSentToFirst([6, 14])).toEqual([]);
  expect(modesSentToFirst([6, 14], { type: "RouteRecalled", robot: "r1", why: "blocked" })).toEqual(["halt"]);
});
