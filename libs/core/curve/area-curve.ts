import type { Size } from "../grid/index.ts";

/** The curve of the smallest 2^N square round an area, without the nodes that fall outside the area. */
export interface AreaCurve {
  readonly order: number;
  /** The cell at each node. */
  readonly cells: Int32Array;
  /** The node of each cell. */
  readonly nodes: Int32Array;
}

/** The nodes from `start` up to, but without, `end`. */
export type Run = readonly [start: number, end: number];

export function areaCurve({ width, height }: Size): AreaCurve {
  const order = Math.ceil(Math.log2(Math.max(width, height)));
  const cells = new Int32Array(width * height);
  const nodes = new Int32Array(width * height);
  let count = 0;
  // A square is given by the corner where the curve enters, the side `u` to the corner where it leaves, and the other side `v`.
  const walk = (x: number, y: number, ux: number, uy: number, vx: number, vy: number): void => {
    const left = Math.min(x, x + ux + vx);
    const bottom = Math.min(y, y + uy + vy);
    if (left >= width || bottom >= height) return;
    if (Math.abs(ux + uy) === 1) {
      cells[count] = bottom * width + left;
      nodes[bottom * width + left] = count++;
      return;
    }
    const [ax, ay, bx, by] = [ux >> 1, uy >> 1, vx >> 1, vy >> 1];
    walk(x, y, bx, by, ax, ay);
    walk(x + bx, y + by, ax, ay, bx, by);
    walk(x + ax + bx, y + ay + by, ax, ay, bx, by);
    walk(x + ux + bx, y + uy + by, -bx, -by, -ax, -ay);
  };
  walk(0, 0, 2 ** order, 0, 0, 2 ** order);
  return { order, cells, nodes };
}

/** The same curve through squares of `side` cells. A square's cells follow each other, row by row. */
export function curveOfSquares({ width, height }: Size, side: number): AreaCurve {
  const across = Math.ceil(width / side);
  const squares = areaCurve({ width: across, height: Math.ceil(height / side) });
  const cells = new Int32Array(width * height);
  const nodes = new Int32Array(width * height);
  let count = 0;
  for (const square of squares.cells) {
    const [left, bottom] = [(square % across) * side, Math.floor(square / across) * side];
    for (let y = bottom; y < Math.min(bottom + side, height); y++)
      for (let x = left; x < Math.min(left + side, width); x++) nodes[(cells[count] = y * width + x)] = count++;
  }
  return { order: squares.order, cells, nodes };
}

/** Splits the curve into equal runs. With 4^k runs on a full square, each is one Hilbert sub-square. */
export function equalRuns(nodes: number, count: number): Run[] {
  const edge = (index: number): number => Math.floor((index * nodes) / count);
  return Array.from({ length: count }, (_, index) => [edge(index), edge(index + 1)]);
}
