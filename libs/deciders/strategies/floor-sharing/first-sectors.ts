import type { Run } from "../../../core/curve/index.ts";
import { defined } from "../../../core/invariant/index.ts";
import { Barrier, type Floor, type MissionState, type Robot } from "../../../mission/state/index.ts";
import { pacesOf } from "../pace.ts";
import type { Strategy } from "../strategy.ts";
import { Places } from "./places.ts";

/** One of the curve's lane-wide squares: its column and row, its cells, and how many of them are likely to be work. */
interface Square {
  readonly at: readonly [x: number, y: number];
  readonly run: Run;
  readonly work: number;
}

/** Cuts the area into one rectangle for each robot, since a lane turns once at a straight border. */
export const assignFloorSectors: Strategy["assignSectors"] = (state) => {
  const { robots, area } = state;
  const paces = pacesOf(state);
  const speedOf = (group: readonly Robot[]): number => group.reduce((sum, { index }) => sum + 1 / paces[index]!, 0);
  const runs: Run[][] = [];
  const divide = (squares: readonly Square[], group: readonly Robot[]): void => {
    if (group.length === 1) return void (runs[group[0]!.index] = joinedRuns(squares));
    const axis = extentOf(squares, 0) >= extentOf(squares, 1) ? 0 : 1;
    const along = ({ cell }: Robot): number => (axis === 0 ? cell % area.width : Math.floor(cell / area.width));
    const inRow = group.toSorted((a, b) => along(a) - along(b));
    const first = inRow.slice(0, group.length >> 1);
    const cut = cutOf(squares, axis, speedOf(first) / speedOf(group));
    const side = (isFirst: boolean): Square[] => squares.filter(({ at }) => at[axis] < cut === isFirst);
    divide(side(true), first);
    divide(side(false), inRow.slice(first.length));
  };
  divide(squaresOf(state, defined(state.floor, "floor sectors are for floor missions")), robots);
  return robots.map(({ name, index }) => ({ robot: name, runs: runs[index]! }));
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
    squares.push({ at: [x / lane, y / lane], run: [start, end], work });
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

function extentOf(squares: readonly Square[], axis: 0 | 1): number {
  let [low, high] = [Infinity, -Infinity];
  for (const { at, work } of squares) if (work > 0) [low, high] = [Math.min(low, at[axis]), Math.max(high, at[axis])];
  return high - low;
}

/** The column or row that has most nearly this share of the work before it. */
function cutOf(squares: readonly Square[], axis: 0 | 1, share: number): number {
  const lines: number[] = [];
  for (const { at, work } of squares) lines[at[axis]] = (lines[at[axis]] ?? 0) + work;
  let wanted = share * lines.reduce((sum, work) => sum + work, 0);
  let cut = 0;
  for (; cut < lines.length && wanted > (lines[cut] ?? 0) / 2; cut++) wanted -= lines[cut] ?? 0;
  return cut;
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
