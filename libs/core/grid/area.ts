import type { Cell, Size } from "./grid.ts";

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Metres and radians in the world frame. */
export interface Pose extends Point {
  readonly yaw: number;
}

/** A grid's size and its place in the world: all that the robots know of the floor without a prior map. */
export interface Area extends Size {
  readonly cellMetres: number;
  /** The outer corner of cell (0,0), and the direction in which x grows. */
  readonly origin: Pose;
}

export function centreOf(area: Area, cell: Cell): Point {
  const along = (cell[0] + 0.5) * area.cellMetres;
  const across = (cell[1] + 0.5) * area.cellMetres;
  const cos = Math.cos(area.origin.yaw);
  const sin = Math.sin(area.origin.yaw);
  return { x: area.origin.x + along * cos - across * sin, y: area.origin.y + along * sin + across * cos };
}

/** A world point in units of cells, where the centre of cell (x,y) is (x,y). */
export function inCells(area: Area, point: Point): Point {
  const dx = point.x - area.origin.x;
  const dy = point.y - area.origin.y;
  const cos = Math.cos(area.origin.yaw);
  const sin = Math.sin(area.origin.yaw);
  return { x: (dx * cos + dy * sin) / area.cellMetres - 0.5, y: (dy * cos - dx * sin) / area.cellMetres - 0.5 };
}

/** The cell under a world point. It may lie outside the area. */
export function cellUnder(area: Area, point: Point): Cell {
  const { x, y } = inCells(area, point);
  return [Math.floor(x + 0.5), Math.floor(y + 0.5)];
}
