import type { Size } from "../../../core/grid/index.ts";
import type { Floor, MissionState } from "../../../mission/state/index.ts";

/** Smaller blocks would share more evenly, but cost more to search and make borders more ragged. */
const LEAST_BLOCK_METRES = 0.45;

/** Cuts the area into sub-squares of the curve, numbered row by row. The cells of each are one run. */
export class Blocks implements Size {
  readonly width: number;
  readonly height: number;
  /** In cells. */
  readonly side: number;
  readonly #area: Size;

  constructor({ area }: MissionState, { lane }: Floor) {
    let side = lane;
    while (side * area.cellMetres < LEAST_BLOCK_METRES) side *= 2;
    this.side = side;
    this.width = Math.ceil(area.width / side);
    this.height = Math.ceil(area.height / side);
    this.#area = area;
  }

  blockOf(cell: number): number {
    const { width } = this.#area;
    return Math.floor(cell / width / this.side) * this.width + Math.floor((cell % width) / this.side);
  }

  /** Whether the cell is within a block's width of the edge of the area. */
  isNearEdge(cell: number): boolean {
    const { width, height } = this.#area;
    const [x, y] = [cell % width, Math.floor(cell / width)];
    return Math.min(x, y, width - 1 - x, height - 1 - y) < this.side;
  }

  /** `right` and `top` are just outside the block. */
  boundsOf(block: number): { left: number; right: number; bottom: number; top: number } {
    const { side, width } = this;
    const [left, bottom] = [(block % width) * side, Math.floor(block / width) * side];
    const [right, top] = [Math.min(left + side, this.#area.width), Math.min(bottom + side, this.#area.height)];
    return { left, right, bottom, top };
  }

  beside(block: number): number[] {
    const { width, height } = this;
    const x = block % width;
    return [x > 0 ? block - 1 : -1, x + 1 < width ? block + 1 : -1, block - width, block + width].filter(
      (other) => other >= 0 && other < width * height,
    );
  }
}
