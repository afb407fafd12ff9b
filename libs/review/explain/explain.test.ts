import { expect, test } from "vitest";
import { givenMission } from "../../../test/support/given.ts";
import { runMission } from "../../../test/support/missions.ts";
import { grid } from "../../core/grid/index.ts";
import { deciderOf } from "../../deciders/all/index.ts";
import { fold } from "../../mission/state/index.ts";
import { Explainer } from "./index.ts";

function explained({ entries }, question, seq = Infinity) {
  const explainer = new Explainer(question);
  let state;
  for (const entry of entries.slice(0, seq)) explainer.add((state = fold(state, entry)), entry);
  const { summary, steps } = explainer.explanation(state);
  return { summary, story: steps.map(({ text }) => text).join("\n") };
}

test("an evasion is traced to its scan, its hole and its rule", () => {
  const world = grid`
    . . . .
    . . # .
    . . . .
    . . . .`;
  const mission = runMission(world, { strategy: "paper", count: 1 });
  const plan = mission.entries.find(({ event }) => event.reason === "evasion");
  const { summary, story } = explained(mission, { robot: "r1" }, plan.seq + 1);
  expect(summary).toMatch(/^r1 was on \(\d,\d\), driving to .* round a hole on the curve, by the paper's rule [a-z]/);
  expect(story).toMatch(
    /r1 found a hole at \(2,2\)\.\n[^]*scanned: .*\nThe planner of r1 chose .*\nDispatch granted r1/,
  );
  expect(story).toContain(plan.event.rule);
});

/** r1 on (0,0) and r2 on (1,0) of a corridor, with the real dispatch and plans of the test's own. */
function corridor() {
  const entries = [];
  const deciders = [(_, entry) => void entries.push(entry), deciderOf("dispatch")];
  const starts = [
    [0, 0],
    [1, 0],
  ];
  const mission = givenMission(grid`. . . .`, { starts }, deciders).withAllSensed();
  const plans = (robot, from, ...route) => mission.when({ type: "MovePlanned", robot, from, route, reason: "curve" });
  return { ...mission, entries, plans };
}

test("a robot that waits is said to, and for whom", () => {
  const mission = corridor();
  mission.plans("r1", [0, 0], [1, 0], [2, 0], [3, 0]);
  mission.plans("r2", [1, 0], [2, 0], [3, 0]);
  expect(explained(mission, { robot: "r1" }).summary).toMatch(
    /^r1 was on \(0,0\), waiting for r2 to clear the way to \(1,0\)/,
  );
  mission.arrives("r2");
  const { summary, story } = explained(mission, { robot: "r1" });
  expect(summary).toContain("driving to (1,0)");
  expect(story).toMatch(/r2 arrived at \(2,0\).*\nDispatch granted r1 \(1,0\), after it had waited for r2/);
});

test("a route that was passed on is traced to the robot that it was planned for", () => {
  const mission = corridor();
  mission.when({ type: "SectorFinished", robot: "r2" }, mission.state.robots[1].askedSeq);
  mission.plans("r1", [0, 0], [1, 0], [2, 0], [3, 0]);
  const { summary, story } = explained(mission, { robot: "r2" });
  expect(summary).toContain("driving to (2,0), on a route to (3,0) that was planned for r1");
  expect(story).toMatch(/The planner of r1 chose[^]*r2 took the sector of r1 and its route to \(3,0\)/);
});

test.each([
  [[0, 1], "(0,1) was covered by r1, and visited", "r1 started on (0,1)"],
  [[1, 0], "(1,0) is a hole, found by r1.", "blocked to the"],
  [[3, 1], 'it lay in the keep-out zone "dock"', 'closed the keep-out zone "dock"'],
  [[4, 1], "was not seen, and no robot in service could reach it", ""],
])("the fate of cell %j", (cell, summary, story) => {
  const world = grid`
    . . . . .
    . # . # .`;
  const mission = runMission(world, { starts: [[0, 1]], keepOuts: [{ zone: "dock", from: [3, 1], to: [3, 1] }] });
  expect(explained(mission, { cell })).toEqual({
    summary: expect.stringContaining(summary),
    story: expect.stringContaining(story),
  });
});
