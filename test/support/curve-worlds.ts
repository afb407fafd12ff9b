import { cellOfNode, nodeOfCell } from "../../libs/core/curve/index.ts";
import { emptyGrid, type Grid, indexOf } from "../../libs/core/grid/index.ts";
import type { TraceRecord } from "../../libs/review/trace/index.ts";

/** The square of a curve, with holes on the given nodes. */
export function squareWith(order: number, blocked: readonly number[]): Grid {
  const world = emptyGrid(2 ** order, 2 ** order);
  for (const node of blocked) world.blocked[indexOf(world, cellOfNode(order, node))] = 1;
  return world;
}

/** Every choice of one or two nodes, other than the first and the last. */
export function holePairs(order: number): number[][] {
  const inner = Array.from({ length: 4 ** order - 2 }, (_, index) => index + 1);
  return inner.flatMap((a) => inner.filter((b) => b >= a).map((b) => (a === b ? [a] : [a, b])));
}

/** The nodes that a robot stood on, from its start on. */
export const nodesOf = (order: number, trace: readonly TraceRecord[], robot: string): number[] =>
  trace.flatMap((record) =>
    record.robot === robot && (record.type === "start" || record.type === "move")
      ? [nodeOfCell(order, [record.x, record.y])]
      : [],
  );
