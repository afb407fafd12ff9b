import { expect, test } from "vitest";
import { arrives, floorLog, folded, grants } from "../../../test/support/floor-logs.ts";
import { box, drawFloor, runFloor } from "../../../test/support/floors.ts";
import { runMission } from "../../../test/support/missions.ts";
import { emptyGrid } from "../../core/grid/index.ts";
import { pathRecorder } from "./index.ts";

function pathOf(entries, robot) {
  const [record, path] = [pathRecorder(), []];
  folded(entries, (state, entry) => path.push(...record(state, entry)));
  return path.filter((point) => point.robot === robot);
}

const brief = (path) => path.map(({ t, x, y }) => [t, x, y].map((value) => Number(value.toFixed(3)) + 0));

test("a simulated robot turns on the spot at its turn rate, and drives at its top speed", () => {
  const floor = drawFloor([2, 1.6], [box([0.9, 0], [1.1, 0.6])], { pixel: 0.1 });
  const path = pathOf(runFloor(floor, { robots: 1, topSpeed: 0.4, turnRate: 2 }).entries, "r1");
  let [heading, waited, turns] = [undefined, 0, 0];
  path.slice(1).forEach(({ t, x, y }, index) => {
    const from = path[index];
    if (x === from.x && y === from.y) return void (waited += t - from.t);
    expect(Math.hypot(x - from.x, y - from.y) / (t - from.t)).toBeCloseTo(0.4, 6);
    const next = Math.atan2(y - from.y, x - from.x);
    expect(waited).toBeCloseTo(Math.acos(Math.cos(next - (heading ?? next))) / 2, 3);
    [heading, waited, turns] = [next, 0, turns + Math.sign(waited)];
  });
  expect(turns).toBeGreaterThan(5);
});

test("a grid mission has a path too, in which a lost robot stands to the end", () => {
  const scenario = {
    starts: [
      [0, 0],
      [4, 0],
    ],
    failures: [{ robot: "r2", afterMoves: 1 }],
  };
  expect(brief(pathOf(runMission(emptyGrid(5, 1), scenario).entries, "r2"))).toEqual([
    [0, 4.5, 0.5],
    [1, 3.5, 0.5],
    [2, 3.5, 0.5],
  ]);
});

test("events of one millisecond keep their order, so that no robot sets off before the way is clear", () => {
  const log = floorLog(
    [
      [5, 20],
      [10, 20],
    ],
    [1, grants("r2", [10, 26])],
    [1, arrives("r2", [10, 26])],
    [1, grants("r1", [15, 20])],
    [1, arrives("r1", [15, 20])],
  );
  const times = [...pathOf(log, "r2").slice(1), ...pathOf(log, "r1").slice(1)].map(({ t }) => t);
  expect(times).toHaveLength(4);
  times.slice(1).forEach((t, index) => expect(t).toBeGreaterThan(times[index]));
  expect(times.at(-1)).toBeCloseTo(1, 4);
});

test("a robot that halts within a leg goes on from there", () => {
  const log = floorLog(
    [[5, 20]],
    [1, grants("r1", [15, 20], [15, 25])],
    [4, { type: "RobotHalted", robot: "r1", cell: [10, 21] }],
    [5, grants("r1", [10, 26])],
    [5.5, arrives("r1", [10, 26])],
  );
  expect(brief(pathOf(log, "r1"))).toEqual([
    [0, -0.5, 2],
    [2.98, -0.5, 2],
    [4, 0, 2.1],
    [5, 0, 2.1],
    [5.5, 0, 2.6],
  ]);
});

test("a robot that is located further along its grant took the corners on the way", () => {
  const log = floorLog(
    [[15, 10]],
    [1, grants("r1", [15, 19], [25, 19], [25, 10])],
    [2, { type: "RobotFlagged", robot: "r1", why: "silent", near: [] }],
    [20, { type: "RobotLocated", robot: "r1", cell: [25, 14], scan: "" }],
  );
  const path = pathOf(log, "r1");
  expect([...new Set(brief(path).map(([, x, y]) => `${x},${y}`))]).toEqual(["0.5,1", "0.5,1.9", "1.5,1.9", "1.5,1.4"]);
  expect(path.filter(({ inferred }) => inferred)).toEqual([]);
});

test("a robot that turns up behind a wall is led round it, and round other robots, on records that are marked", () => {
  const log = floorLog(
    [
      [15, 5],
      [20, 19],
    ],
    [2, { type: "RobotFlagged", robot: "r1", why: "strayed", near: [] }],
    [9, { type: "RobotLocated", robot: "r1", cell: [25, 5], scan: "" }],
  );
  const path = pathOf(log, "r1");
  expect(path.at(-1)).toMatchObject({ t: 9, inferred: true });
  // r2 stands at y = 1.9, in the gap above the wall.
  expect(Math.max(...path.map(({ y }) => y))).toBeGreaterThanOrEqual(1.9 + 0.4);
});

test("moves that a lost log held are shown one after another, in the order of their commands", () => {
  const log = floorLog(
    [
      [5, 20],
      [10, 20],
    ],
    [10, { type: "LogRestored", generation: 2 }],
    [11, { ...arrives("r1", [15, 20]), retraced: 31 }],
    [11, { type: "RobotLocated", robot: "r1", cell: [15, 20], scan: "" }],
    [12, { ...arrives("r2", [10, 26]), retraced: 30 }],
    [12, { type: "RobotLocated", robot: "r2", cell: [10, 26], scan: "" }],
  );
  expect(brief(pathOf(log, "r2")).slice(1)).toEqual([
    [3.8, 0, 2],
    [5, 0, 2.6],
  ]);
  expect(brief(pathOf(log, "r1")).slice(1)).toEqual([
    [8, -0.5, 2],
    [10, 0.5, 2],
  ]);
  expect(pathOf(log, "r1").at(-1).retraced).toBe(true);
});
