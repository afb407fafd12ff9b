import { type Cell, contains, indexOf, type Point } from "../../core/grid/index.ts";
import { Barrier, heldCells, type MissionState, type Robot } from "../../mission/state/index.ts";

/** How far a robot of unknown size is taken to reach from its centre. */
const REACH_CELLS = 0.4;

/** Adding 0 turns -0 into 0. */
const nearest = (value: number): number => Math.round(value) + 0;

/** The cell under a point that is given in cells. */
export const cellOf = ({ x, y }: Point): Cell => [nearest(x), nearest(y)];

/** The cells that a robot on this point may overlap. */
export function cellsNear({ area }: MissionState, { x, y }: Point): Cell[] {
  const span = (centre: number): number[] => [...new Set([centre - REACH_CELLS, centre + REACH_CELLS].map(nearest))];
  const cells = span(x).flatMap((column) => span(y).map((row): Cell => [column, row]));
  return cells.filter((cell) => contains(area, ...cell));
}

/** Whether a robot that is found on this cell can go back to work from there. */
export function mayStand(state: MissionState, robot: Robot, cell: Cell): boolean {
  if (!contains(state.area, ...cell)) return false;
  const index = indexOf(state.area, cell);
  if (index === robot.cell) return true;
  // One that was never on its start cell may have a wrong frame, unless a rebuilt log has merely lost its moves.
  if (robot.step < 0 && !robot.untraced) return false;
  if ((state.barriers[index]! & (Barrier.hole | Barrier.keepOut)) !== 0) return false;
  // An untraced robot's recorded cell is ignored. Otherwise two that had changed places would wait for each other.
  return state.robots.every((other) => other === robot || other.untraced || !heldCells(state, other).includes(index));
}
