import * as hilbert from "../core/curve/index.ts";
import * as paper from "../deciders/evasion-rules/index.ts";
import type { Cell, Orientation, Walk } from "./types.ts";

function checked(orientation: Orientation): Orientation {
  if (["H", "A", "B", "C"].includes(orientation)) return orientation;
  throw new RangeError(`An orientation is "H", "A", "B" or "C", not ${JSON.stringify(orientation)}`);
}

/** The cell of a node on the Hilbert curve through a square whose side is 2^order. Throws `RangeError`. */
export function cellOfNode(order: number, node: number, orientation: Orientation = "H"): Cell {
  return hilbert.cellOfNode(order, node, checked(orientation));
}

/** The inverse of `cellOfNode`. */
export function nodeOfCell(order: number, cell: Cell, orientation: Orientation = "H"): number {
  return hilbert.nodeOfCell(order, [cell[0], cell[1]], checked(orientation));
}

/** One robot's walk along the curve, round blocked nodes by the tables of Joshi, Bhatt and Sinha. Throws `RangeError`. */
export function paperWalk(order: number, blockedNodes: Iterable<number>, orientation: Orientation = "H"): Walk {
  const { steps, complete } = paper.paperWalk(order, blockedNodes, checked(orientation));
  return { steps: steps.map(({ node, cell, rule }) => ({ node, cell, ...(rule && { rule }) })), complete };
}
