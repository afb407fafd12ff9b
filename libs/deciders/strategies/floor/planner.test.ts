import { expect, test } from "vitest";
import { drawFloor, leg, runFloor, type TestFloor, wall } from "../../../../test/support/floors.ts";
import { distanceBetween, turnBetween } from "../../../core/body/index.ts";
import { indexOf } from "../../../core/grid/index.ts";

type Run = ReturnType<typeof runFloor>;

const cellsOf = ({ events, state }: Run) => events("RobotArrived").map(({ cell }) => indexOf(state.area, cell));

function radiansOf(run: Run) {
  const cells = cellsOf(run);
  return cells
    .slice(2)
    .reduce((sum, cell, index) => sum + turnBetween(run.state.area, cells[index]!, cells[index + 1]!, cell), 0);
}

const sweptAt = (run: Run, { area }: TestFloor, x: number, y: number) =>
  run.state.covered[
    indexOf(area, [
      Math.floor((x - area.origin.x) / area.cellMetres),
      Math.floor((y - area.origin.y) / area.cellMetres),
    ])
  ];

test("the strip along each wall and round a table leg is swept, and the margin is kept", () => {
  const floor = drawFloor([3, 2], [leg([1.5, 1])]);
  const run = runFloor(floor, { robots: 1 });
  const strip = [
    [1.5, 0.07],
    [1.5, 1.93],
    [0.07, 1],
    [2.93, 1],
    [1.33, 1],
    [1.67, 1],
    [1.5, 0.83],
    [1.5, 1.17],
  ] as const;
  expect(strip.map(([x, y]) => sweptAt(run, floor, x, y))).toEqual(strip.map(() => 1));
  const { faults, share, clearance } = run.judge();
  expect(faults).toEqual([]);
  expect(share).toBeGreaterThan(0.99);
  expect(clearance).toBeGreaterThan(0.0499);
});

test("a room that lies askew takes few more turns than a square one", () => {
  const [square, askew] = [0, 30].map((degrees) =>
    runFloor(drawFloor([6, 2.5], [], { degrees }), { from: [[0.5, 0.5]] }),
  );
  expect(askew!.judge().share).toBeGreaterThan(0.98);
  expect(radiansOf(askew!)).toBeLessThan(1.4 * radiansOf(square!));
});

test("hilbert follows the curve over open ground", () => {
  const floor = drawFloor([4.6, 4.6], [], { pixel: 0.1 });
  const run = runFloor(floor, { strategy: "hilbert", robots: 1, senseMetres: 8 });
  const { area, curve } = run.state;
  const lengths = { all: 0, onCurve: 0 };
  cellsOf(run).reduce((from, to) => {
    const length = distanceBetween(area, from, to);
    lengths.all += length;
    // Each lane-wide square has 9 nodes, so a leg along the curve passes 3 nodes for each cell of its length.
    if (Math.abs(curve.nodes[to]! - curve.nodes[from]!) === 3 * length) lengths.onCurve += length;
    return to;
  });
  expect(lengths.onCurve / lengths.all).toBeGreaterThan(0.5);
  expect(run.judge().share).toBeGreaterThan(0.98);
});

test("a tool several times as wide as the body sweeps sooner, but not through a wall", () => {
  const floor = drawFloor([5, 3], [wall([4, 0], [4, 3])], { pixel: 0.1 });
  const [narrow, wide] = [0.34, 1.2].map((toolMetres) => runFloor(floor, { toolMetres, from: [[1, 1]] }));
  expect(wide!.judge().share).toBeGreaterThan(0.97);
  expect(wide!.state.atMs).toBeLessThan(narrow!.state.atMs / 2);
  expect(sweptAt(wide!, floor, 4.25, 1.5)).toBe(0);
});

test("a robot with a wide tool and a short laser goes to look through a door that it has swept from afar", () => {
  const floor = drawFloor([6, 2.4], [wall([3, 0], [3, 2.4], { at: 0.5, width: 0.6 })], { pixel: 0.1 });
  expect(runFloor(floor, { toolMetres: 2, senseMetres: 1.5, from: [[1, 1.5]] }).judge().share).toBeGreaterThan(0.95);
});
