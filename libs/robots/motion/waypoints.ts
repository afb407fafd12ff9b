import { type Cell, cellUnder, centreOf, type Point } from "../../core/grid/index.ts";
import type { Command, Waypoint } from "../link/index.ts";

/** Further than this from its leg, a robot has left its route, and waits to be told to halt. See `gaugeMetres`. */
export const LANE_GAUGES = 0.45;

export const sameCell = (a: Cell, b: Cell): boolean => a[0] === b[0] && a[1] === b[1];

/** The cell under a point. Any one waypoint of a command fixes the whole grid. */
export function waypointUnder({ route: [known], grid }: Command, point: Point): Waypoint {
  const unplaced = { width: 0, height: 0, cellMetres: grid.cellMetres, origin: { x: 0, y: 0, yaw: grid.yaw } };
  const offset = centreOf(unplaced, known.cell);
  const area = { ...unplaced, origin: { x: known.x - offset.x, y: known.y - offset.y, yaw: grid.yaw } };
  const cell = cellUnder(area, point);
  const { x, y } = centreOf(area, cell);
  return { cell, x, y };
}

/** Each neighbour's place in a scan, by rows from the bottom left. */
const DIRECTIONS = [5, 6, 7, 4, -1, 0, 3, 2, 1];

const directionOf = (from: Waypoint, to: Waypoint): number =>
  DIRECTIONS[3 * (to.cell[1] - from.cell[1]) + to.cell[0] - from.cell[0] + 4] ?? -1;

/** The index of the last waypoint in line with the leg that leaves `route[from]`. */
export function endOfStraight(route: readonly Waypoint[], from: number): number {
  const direction = directionOf(route[from]!, route[from + 1]!);
  let end = from + 1;
  while (end + 1 < route.length && directionOf(route[end]!, route[end + 1]!) === direction) end++;
  return end;
}

/** Whether a scan from `from` shows something in the way of the step to `to`. */
export function isBarred(neighbours: string, from: Waypoint, to: Waypoint, cutCorners: boolean): boolean {
  const direction = directionOf(from, to);
  if (neighbours[direction] === "#") return true;
  if (cutCorners || direction % 2 === 0) return false;
  return neighbours[direction - 1] === "#" || neighbours[(direction + 1) % 8] === "#";
}
