import { cellsTouched, gapToLeg } from "../../core/body/index.ts";
import { type Cell, cellAt, contains, indexOf, type Point } from "../../core/grid/index.ts";
import { Barrier, heldCells, isLeg, legsOf, type MissionState, type Robot } from "../../mission/state/index.ts";
import { distanceToLeg } from "../motion/index.ts";

/** How far a robot of unknown size is taken to reach from its centre. */
const REACH_CELLS = 0.4;

/** Adding 0 turns -0 into 0. */
const nearest = (value: number): number => Math.round(value) + 0;

/** The cell under a point that is given in cells. */
export const cellOf = ({ x, y }: Point): Cell => [nearest(x), nearest(y)];

/** The cells that a robot on this point may overlap. On a floor, the pixel under its centre stands for its body. */
export function cellsNear({ area, floor }: MissionState, { x, y }: Point): Cell[] {
  if (floor !== undefined) return [cellOf({ x, y })].filter((cell) => contains(area, ...cell));
  const span = (centre: number): number[] => [...new Set([centre - REACH_CELLS, centre + REACH_CELLS].map(nearest))];
  const cells = span(x).flatMap((column) => span(y).map((row): Cell => [column, row]));
  return cells.filter((cell) => contains(area, ...cell));
}

/** Whether a robot on this point is in the area, and beyond what is barred for it. On a floor, by more than `slack`. */
export function isBeyondHeld(state: MissionState, robot: Robot, point: Point, slack: number): boolean {
  const { area, floor } = state;
  const under = cellOf(point);
  if (!contains(area, ...under)) return false;
  if (floor === undefined) return !heldCells(state, robot).includes(indexOf(area, under));
  const centre = (cell: number): Point => {
    const [x, y] = cellAt(area, cell);
    return { x, y };
  };
  return legsOf(robot).every(([from, to]) => distanceToLeg(point, centre(from), centre(to)) > slack);
}

/** Whether a robot that is found on this cell can go back to work from there. */
export function mayStand(state: MissionState, robot: Robot, cell: Cell): boolean {
  if (!contains(state.area, ...cell)) return false;
  const index = indexOf(state.area, cell);
  if (index === robot.cell) return true;
  // One that was never on its start cell may have a wrong frame, unless a rebuilt log has merely lost its moves.
  if (robot.step < 0 && !robot.untraced) return false;
  const { area, floor, barriers } = state;
  const under = floor === undefined ? [index] : cellsTouched(area, [index], floor.radius);
  // No trail has the place at which a robot halted on its last leg, and a zone may have come since. The fleet waits for it.
  const mayHaveHalted = floor !== undefined && robot.untraced && isLeg(state, robot.cell, index);
  const barring = mayHaveHalted ? Barrier.hole : Barrier.hole | Barrier.keepOut;
  if (under.some((each) => (barriers[each]! & barring) !== 0)) return false;
  const isInTheWay = (other: Robot): boolean =>
    floor === undefined
      ? heldCells(state, other).includes(index)
      : legsOf(other).some(([from, to]) => gapToLeg(area, index, from, to) < 2 * floor.radius);
  // An untraced robot's recorded cell is ignored. Otherwise two that had changed places would wait for each other.
  return state.robots.every((other) => other === robot || other.untraced || !isInTheWay(other));
}
