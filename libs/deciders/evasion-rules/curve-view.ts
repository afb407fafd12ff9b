import { type Cell, NEIGHBOURS } from "../../core/grid/index.ts";

/**
 * One robot's part of the curve, and what it knows of it. The tables use only distances and a node's number modulo
 * 16, so a sub-square keeps the node numbers of the whole curve and is read in its own orientation.
 */
export interface CurveView {
  /** A node's cell, or nothing for a node outside the robot's part. */
  readonly cellOf: (node: number) => Cell | undefined;
  /** A cell's node, or nothing for a cell outside the robot's part. */
  readonly nodeAt: (x: number, y: number) => number | undefined;
  /** Whether the node is known to be blocked. */
  readonly isBlocked: (node: number) => boolean;
}

/** The square of the paper's `d`, which keeps it exact. */
export function squaredDistance(view: CurveView, a: number, b: number): number {
  const from = view.cellOf(a);
  const to = view.cellOf(b);
  if (from === undefined || to === undefined) return Infinity;
  return (from[0] - to[0]) * (from[0] - to[0]) + (from[1] - to[1]) * (from[1] - to[1]);
}

export const isNextTo = (view: CurveView, a: number, b: number): boolean => squaredDistance(view, a, b) <= 2;

/** The theorem holds for a hole of one or two nodes that touches no other, even at a corner. */
export function isSmallHole(view: CurveView, node: number): boolean {
  const hole = new Set([node]);
  for (const member of hole) {
    const cell = view.cellOf(member);
    if (cell === undefined) return false;
    for (const [dx, dy] of NEIGHBOURS) {
      const neighbour = view.nodeAt(cell[0] + dx, cell[1] + dy);
      if (neighbour !== undefined && view.isBlocked(neighbour)) hole.add(neighbour);
    }
    if (hole.size > 2) return false;
  }
  return true;
}
