import type { Run } from "../../../core/curve/index.ts";
import { cellAt, type Point } from "../../../core/grid/index.ts";
import type { MissionState } from "../../../mission/state/index.ts";

/** The swapping usually ends long before this. It bounds the time for the largest fleets. */
const MOST_PASSES = 12;

/**
 * By robot: the index of its run, so that no two robots would be nearer to each other's. Distances count squared,
 * which keeps the longest approach short and the approaches from crossing.
 */
export function nearestOrder(state: MissionState, runs: readonly Run[]): number[] {
  const { area, curve, robots } = state;
  const starts = robots.map((robot) => cellAt(area, robot.cell));
  const centres = runs.map((run) => centreOfRun(state, run));
  const cost = (robot: number, run: number): number =>
    (starts[robot]![0] - centres[run]!.x) ** 2 + (starts[robot]![1] - centres[run]!.y) ** 2;
  const runOf = new Int32Array(robots.length);
  robots
    .toSorted((a, b) => curve.nodes[a.cell]! - curve.nodes[b.cell]!)
    .forEach((robot, rank) => (runOf[robot.index] = rank));
  for (let pass = 0, changed = true; changed && pass < MOST_PASSES; pass++) {
    changed = false;
    for (let a = 0; a < robots.length; a++)
      for (let b = 0; b < a; b++) {
        const [ofA, ofB] = [runOf[a]!, runOf[b]!];
        if (cost(a, ofB) + cost(b, ofA) >= cost(a, ofA) + cost(b, ofB)) continue;
        [runOf[a], runOf[b], changed] = [ofB, ofA, true];
      }
  }
  return [...runOf];
}

function centreOfRun({ area, curve, barriers }: MissionState, [start, end]: Run): Point {
  let [x, y, count] = [0, 0, 0];
  for (const cell of curve.cells.slice(start, end)) {
    if (barriers[cell] !== 0) continue;
    x += cell % area.width;
    y += Math.floor(cell / area.width);
    count++;
  }
  if (count > 0) return { x: x / count, y: y / count };
  [x, y] = cellAt(area, curve.cells[Math.min(start, curve.cells.length - 1)]!);
  return { x, y };
}
