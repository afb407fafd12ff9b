import { rectanglesOf, type Run, type Weighted } from "../../../core/curve/index.ts";
import { cellAt } from "../../../core/grid/index.ts";
import { defined } from "../../../core/invariant/index.ts";
import { Barrier, type Floor, type MissionState } from "../../../mission/state/index.ts";
import { pacesOf } from "../pace.ts";
import type { Strategy } from "../strategy.ts";
import { Places } from "./places.ts";

/** One of the curve's lane-wide squares, by column and row. It weighs as many of its cells as are likely to be work. */
interface Square extends Weighted {
  readonly run: Run;
}

/** Cuts the area into one rectangle for each robot, since a ragged border would cost its lanes turns. */
export const assignFloorSectors: Strategy["assignSectors"] = (state) => {
  const { robots, area } = state;
  const paces = pacesOf(state);
  const rectangles = rectanglesOf(
    squaresOf(state, defined(state.floor, "floor sectors are for floor missions")),
    robots.map(({ cell, index }) => ({ at: cellAt(area, cell), weight: 1 / paces[index]! })),
  );
  return robots.map(({ name, index }) => ({ robot: name, runs: joinedRuns(rectangles[index]!) }));
};

/** In the order of the curve. */
function squaresOf(state: MissionState, floor: Floor): Square[] {
  const { area, curve, barriers } = state;
  const { lane } = floor;
  const known = knownWork(state, floor);
  const squares: Square[] = [];
  for (let start = 0, end; start < curve.cells.length; start = end) {
    const [x, y] = [curve.cells[start]! % area.width, Math.floor(curve.cells[start]! / area.width)];
    end = start + Math.min(lane, area.width - x) * Math.min(lane, area.height - y);
    let work = 0;
    for (let node = start; node < end; node++)
      work += known?.[curve.cells[node]!] ?? Number((barriers[curve.cells[node]!]! & Barrier.keepOut) === 0);
    squares.push({ at: [x / lane, y / lane], run: [start, end], weight: work });
  }
  return squares;
}

/** By cell: 1 if some robot's tool can reach it, by the prior map. Nothing without any such cell. */
function knownWork(state: MissionState, floor: Floor): Uint8Array | undefined {
  if (state.priorFree === undefined) return undefined;
  const places = new Places(state, floor).survey(state.robots);
  const work = new Uint8Array(floor.closed.length);
  for (let index = 0; index < places.count; index++) work[places.cells[index]!] = Number(places.isInToolReach(index));
  return places.count === 0 ? undefined : work;
}

function joinedRuns(squares: readonly Square[]): Run[] {
  const runs: [number, number][] = [];
  for (const { run } of squares) {
    const last = runs.at(-1);
    if (last?.[1] === run[0]) last[1] = run[1];
    else runs.push([...run]);
  }
  return runs;
}
