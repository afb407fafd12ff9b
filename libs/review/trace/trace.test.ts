import { expect, test } from "vitest";
import { runMission } from "../../../test/support/missions.ts";
import { emptyGrid, grid } from "../../core/grid/index.ts";
import { fold } from "../../mission/state/index.ts";
import { summaryOf } from "../../mission/status/index.ts";
import { tracer } from "./index.ts";

test("a trace has starts, holes, moves and robots lost for good", () => {
  const world = grid`# . . . .`;
  expect(runMission(world, { count: 1, failures: [{ robot: "r1", afterMoves: 2 }] }).trace).toEqual([
    { type: "start", robot: "r1", x: 1, y: 0 },
    { type: "hole", robot: "r1", x: 0, y: 0, at: 0 },
    { type: "move", robot: "r1", x: 2, y: 0, depart: 0, arrive: 1 },
    { type: "move", robot: "r1", x: 3, y: 0, depart: 1, arrive: 2 },
    { type: "stop", robot: "r1", at: 2 },
  ]);
});

test("turns are counted, and take time only when they are given a cost", () => {
  const summary = (turnCost) => summaryOf(runMission(emptyGrid(2, 2), { count: 1, turnCost }).state);
  expect(summary(0)).toMatchObject({ moves: 3, turns: 2, seconds: 3 });
  expect(summary(0.5)).toMatchObject({ moves: 3, turns: 2, seconds: 4 });
});

test("a robot that turns up elsewhere is traced round what is in the way, and those moves are marked", () => {
  const world = grid`
    . . .
    . # .`;
  const { entries } = runMission(world, { starts: [[0, 0]] });
  const toTrace = tracer();
  let state;
  for (const entry of entries.slice(0, -1)) toTrace((state = fold(state, entry)), entry);
  const located = { ...entries.at(-1), event: { type: "RobotLocated", robot: "r1", cell: [0, 0], scan: "#.######" } };
  expect(toTrace(fold(state, located), located).map(({ x, y, inferred }) => inferred && `${x},${y}`)).toEqual([
    "2,1",
    "1,1",
    "0,1",
    "0,0",
  ]);
});
