import { describe, expect, test } from "vitest";
import { emptyGrid, grid } from "../../core/grid/index.ts";
import { fold } from "../../mission/state/index.ts";
import { drawGrid, drawMission, progressBar, progressOf } from "./index.ts";

// eslint-disable-next-line no-control-regex
const visible = (line) => line.replace(/\x1b\[[\d;]*m/g, "");

function missionOn(width, height) {
  const area = { width, height, cellMetres: 1, origin: { x: 0, y: 0, yaw: 0 } };
  const robots = [{ name: "r1", start: [0, 0] }];
  return [
    { type: "MissionCreated", area, robots },
    { type: "RobotArrived", robot: "r1", step: 0, cell: [0, 0], scan: ".#.#####" },
    { type: "HoleDetected", cell: [1, 1], by: "r1" },
    { type: "ScanMerged", robot: "r1", cell: [0, 0], scan: ".#.?????" },
    { type: "RobotArrived", robot: "r1", step: 1, cell: [1, 0], scan: "..#..###" },
  ].reduce((state, event, index) => fold(state, { seq: index + 1, atMs: 0, cause: 0, event }), undefined);
}

describe("a picture", () => {
  test("has the top row first", () => {
    const world = grid`
      # . .
      . . #`;
    expect(drawGrid(world, { columns: 80, rows: 24, colour: false })).toEqual(["##. . ", ". . ##"]);
  });

  test("shows only what the fleet knows", () => {
    expect(drawMission(missionOn(3, 2), { columns: 80, rows: 24, colour: false })).toEqual([". ##  ", "::@1  "]);
  });

  test.each([true, false])("fits any terminal (colour: %s)", (colour) => {
    for (const world of [emptyGrid(1, 1), emptyGrid(33, 33), emptyGrid(1, 999), emptyGrid(2048, 700)])
      for (const canvas of [
        { columns: 80, rows: 21, colour },
        { columns: 7, rows: 1, colour },
      ]) {
        const lines = drawGrid(world, canvas);
        expect(lines.length).toBeGreaterThan(0);
        expect(lines.length).toBeLessThanOrEqual(canvas.rows);
        for (const line of lines) expect(visible(line).length).toBeLessThanOrEqual(canvas.columns);
      }
  });

  test("keeps robots in sight at any scale", () => {
    expect(drawMission(missionOn(300, 300), { columns: 20, rows: 10, colour: false }).at(-1)).toMatch(/^@1/);
  });
});

test("time left follows the pace so far", () => {
  const progress = progressOf(missionOn(4, 4), { totalCells: 8, watchedMs: 15_000, coveredBefore: 0 });
  expect(progressBar(progress, 60)).toBe("██░░░░░░  25%  2 cells, 1 hole, 1 min 30 s left");
});
