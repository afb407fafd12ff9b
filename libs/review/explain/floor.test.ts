import { expect, test } from "vitest";
import { arrives, floorLog, folded, grants } from "../../../test/support/floor-logs.ts";
import { box, drawFloor, runFloor } from "../../../test/support/floors.ts";
import { describe, Explainer } from "./index.ts";

function explained(entries, question) {
  const explainer = new Explainer(question);
  const { summary, steps } = explainer.explanation(folded(entries, (state, entry) => explainer.add(state, entry)));
  return { summary, story: steps.map(({ text }) => text).join("\n") };
}

const plans = (robot, from, ...route) => ({ type: "MovePlanned", robot, from, route, reason: "lane" });

const THERE_AND_BACK = [
  [1, plans("r1", [5, 20], [15, 20], [25, 20])],
  [1, grants("r1", [15, 20], [25, 20])],
  [3, arrives("r1", [15, 20])],
  [5, arrives("r1", [25, 20])],
  [6, grants("r1", [15, 20], [5, 20])],
  [9, arrives("r1", [15, 20])],
  [11, arrives("r1", [5, 20])],
];

test("no event of a floor mission is told in cells, in patch text, or with a reason that has no words", () => {
  const floor = drawFloor([2, 1.6], [box([0.9, 0], [1.1, 0.6])], { pixel: 0.1 });
  const { entries, state } = runFloor(floor, { robots: 1, returnToStart: true });
  expect(entries.length).toBeGreaterThan(50);
  for (const { event } of entries)
    expect(describe(event, state)).not.toMatch(/\(\d+,\d+\)|\d[#?]|cell|the reason|undefined/);
});

test("a swept place is traced to the scan that showed it and the plan that swept it", () => {
  const { summary, story } = explained(floorLog([[5, 20]], ...THERE_AND_BACK), { cell: [15, 21] });
  expect(summary).toBe("(0.50, 2.10) m was swept by r1 at 3 s, and passed again once.");
  expect(story.split("\n")).toEqual([
    "r1 started at (-0.50, 2.00) m and scanned: 11.8 m² of new floor and 1.5 m of new obstacle.",
    "The planner of r1 chose a route from (-0.50, 2.00) m to sweep a straight lane: 2.0 m in 2 legs to (1.50, 2.00) m.",
    "Dispatch granted r1 2 legs to (1.50, 2.00) m.",
    "r1 arrived at (0.50, 2.00) m and scanned: nothing new.",
    "r1 arrived at (0.50, 2.00) m and scanned: nothing new.",
  ]);
});

test.each([
  [[20, 3], [], "(1.00, 0.30) m is part of an obstacle, seen by r1 at 0 s."],
  [[0, 0], [], "too near an obstacle for the tool"],
  [[30, 8], [], "was seen free by r1 at 0 s, and not swept yet. It lay in the sector of r1."],
  [[30, 8], [{ type: "MissionAborted", by: "ann" }], "missed: the mission ended first (aborted by ann)"],
  [[30, 8], [{ type: "MissionCompleted" }], "missed: the mission ended first (no robot got there)"],
  [[30, 8], [{ type: "KeepOutAdded", zone: "wet", from: [28, 6], to: [31, 9], by: "ann" }], 'keep-out zone "wet"'],
  [
    [15, 21],
    [{ type: "ScanMerged", robot: "r1", cell: [5, 20], scan: "855?1#" }],
    "Later it was seen blocked by r1 at 12 s",
  ],
])("pixel %j after %j", (cell, events, words) => {
  const log = floorLog([[5, 20]], ...THERE_AND_BACK, ...events.map((event) => [12, event]));
  expect(explained(log, { cell }).summary).toContain(words);
});

test("a robot waits for a body beside its leg, which then gives way", () => {
  const log = floorLog(
    [
      [5, 20],
      [10, 23],
    ],
    [1, plans("r1", [5, 20], [15, 20])],
    [1, { type: "RobotGaveWay", robot: "r2", to: "r1", how: "aside", route: [[10, 26]] }],
    [1, grants("r2", [10, 26])],
  );
  expect(explained(log, { robot: "r1" }).summary).toContain("waiting for r2 to clear the way to (0.50, 2.00) m");
  const { summary, story } = explained(log, { robot: "r2" });
  expect(summary).toContain(
    "driving to (0.00, 2.60) m, on a route to (0.00, 2.60) m that took it aside to let r1 pass",
  );
  expect(story).toContain("Dispatch sent r2 aside to let r1 pass: 1 leg to (0.00, 2.60) m.");
});
