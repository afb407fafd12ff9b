import { cellOfNode, nodeOfCell, type Orientation } from "../../core/curve/index.ts";
import { type Cell, NEIGHBOURS } from "../../core/grid/index.ts";
import type { CurveView } from "./curve-view.ts";
import type { Rule } from "./tables.ts";
import { advance, onCurveAt, type WalkPosition } from "./walk-position.ts";

interface WalkStep {
  readonly node: number;
  readonly cell: Cell;
  /** The row of the tables that led here: none along the curve. */
  readonly rule: Rule | undefined;
}

interface Walk {
  /** From node 0 on. */
  readonly steps: readonly WalkStep[];
  /** False when the walk met a hole that is outside the theorem, and stopped before it. */
  readonly complete: boolean;
}

/** A walk of the next order has 16 million steps, which is gigabytes. */
const HIGHEST_ORDER = 11;

/** One robot's walk along the curve. It learns that a node is blocked only when it stands next to it. */
export function paperWalk(order: number, blocked: Iterable<number>, orientation: Orientation = "H"): Walk {
  if (!Number.isInteger(order) || order < 0 || order > HIGHEST_ORDER)
    throw new RangeError(`A walk's order is a whole number from 0 to ${HIGHEST_ORDER}, not ${order}`);
  const side = 2 ** order;
  const cells = Array.from({ length: 4 ** order }, (_, node) => Object.freeze(cellOfNode(order, node, orientation)));
  const holes = new Uint8Array(cells.length);
  for (const node of blocked) {
    if (cells[node] === undefined) throw new RangeError(`The curve of order ${order} has no node ${node}`);
    holes[node] = 1;
  }
  if (holes[0] === 1) return { steps: [], complete: false };

  const visited = new Uint8Array(cells.length);
  const nodeAt = (x: number, y: number): number | undefined =>
    x >= 0 && y >= 0 && x < side && y < side ? nodeOfCell(order, [x, y], orientation) : undefined;
  const isSensed = ([x, y]: Cell): boolean =>
    NEIGHBOURS.some(([dx, dy]) => visited[nodeAt(x + dx, y + dy) ?? -1] === 1);
  const view: CurveView = {
    cellOf: (node) => cells[node],
    nodeAt,
    isBlocked: (node) => holes[node] === 1 && isSensed(cells[node]!),
  };

  const steps: WalkStep[] = [];
  for (let at: WalkPosition | undefined = onCurveAt(0); at !== undefined; at = advance(view, at)) {
    visited[at.node] = 1;
    steps.push({ node: at.node, cell: cells[at.node]!, rule: at.rule });
  }
  return { steps, complete: holes.every((hole, node) => hole === 1 || visited[node] === 1) };
}
