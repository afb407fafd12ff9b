import { expect, test } from "vitest";
import { givenMission } from "../../../test/support/given.ts";
import { emptyGrid } from "../../core/grid/index.ts";
import { adviceOf } from "./advice.ts";
import { statusOf } from "./status.ts";

test.each([
  [[{ type: "resume" }], "hfleet resume m"],
  [[{ type: "abort" }], "If that lasts: hfleet abort m"],
  [[{ type: "lift", zones: ["a"] }], "hfleet lift ZONE lets it work again"],
  [
    [
      { type: "release", robot: "-a b" },
      { type: "withdraw", robot: "r1", removeFirst: false },
    ],
    "hfleet release -- '-a b', or hfleet withdraw r1",
  ],
])("%j is worded as commands", (remedies, advice) => expect(adviceOf("m", remedies)).toBe(advice));

test("a status has advice in place of remedies, and calls a held robot waiting", () => {
  const { state, when, locates } = givenMission(
    emptyGrid(4, 1),
    {
      starts: [
        [0, 0],
        [3, 0],
      ],
    },
    [],
  );
  when({ type: "LogRestored", generation: 2 });
  when({ type: "RouteRecalled", robot: "r1", why: "out-of-service" });
  locates("r1", [0, 0]);
  when({ type: "RobotLost", robot: "r2", why: "it fell silent", halted: false });
  const { waits, robots } = statusOf({ mission: "m", state }, { simulated: false, served: true });
  expect(robots.map(({ status }) => status)).toEqual(["waiting", "lost"]);
  expect(waits).toStrictEqual([
    {
      kind: "lost",
      robot: "r2",
      text: "r2 may have driven on from (3,0) while the log was lost, and is not found. No robot moves meanwhile.",
      advice: "Connect it on the centre of a cell, or take it out of the area and run hfleet withdraw r2",
    },
  ]);
});
