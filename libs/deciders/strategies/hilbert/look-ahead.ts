import type { ReadOnly } from "../../../core/read-only/index.ts";
import { DIAGONAL, STRAIGHT } from "../../../core/routing/index.ts";
import type { MissionState, Robot } from "../../../mission/state/index.ts";
import { costOfEnding, costOfCovering, PATTERNS, patternAt, DEAD_END_COST } from "./shape.ts";

/**
 * Rewards for a cell beside a wall, for one at its corner, and for a step along the curve and against it. Fitted with
 * `shape.ts`.
 */
const REWARDS = { wallSide: 14, wallCorner: 4, forwards: 10, backwards: 5 } as const;

/** Each further move doubles the time of a choice, and gains under 1%. */
const MOVES_AHEAD = 5;
/** Costs more than any move. Infinity would turn all the sums into floating point. */
const NO_MOVE = 1 << 20;
const UNKNOWN = 1 << 14;

const REACH = 8;
const SIDE = 2 * REACH + 1;

/**
 * Tries moves and takes them back, in a square of cells round a robot. Each row is a number, with a bit for each cell.
 */
export class LookAhead {
  private readonly open = new Int32Array(SIDE);
  private readonly barred = new Int32Array(SIDE);
  /** By pattern, and filled on first use. They depend on nothing but the pattern. */
  private readonly coverCosts = new Int16Array(PATTERNS).fill(UNKNOWN);
  private readonly lastCoverCosts = new Int16Array(PATTERNS).fill(UNKNOWN);
  private nodes: ReadOnly<Int32Array> = new Int32Array(0);
  private width = 0;
  /** The cell of the area at the square's (0,0). It may lie outside the area. */
  private corner = 0;

  /**
   * For each open cell, none more than 6 from the robot, what taking it next does to the work that remains. Less is
   * better.
   */
  costsOf(state: MissionState, robot: Robot, cells: readonly number[]): number[] {
    const { width } = state.area;
    this.setUp(state, robot);
    const node = state.barriers[robot.cell] === 0 ? state.curve.nodes[robot.cell]! : -2;
    const left = (robot.cell % width) - REACH;
    const bottom = Math.floor(robot.cell / width) - REACH;
    return cells.map((cell) =>
      this.costOfMove(node, (cell % width) - left, Math.floor(cell / width) - bottom, MOVES_AHEAD),
    );
  }

  private setUp({ area: { width, height }, barriers, covered, owner, curve }: MissionState, robot: Robot): void {
    const left = (robot.cell % width) - REACH;
    const bottom = Math.floor(robot.cell / width) - REACH;
    const { id } = robot.sector;
    const firstX = Math.max(0, -left);
    const endX = Math.min(SIDE, width - left);
    this.nodes = curve.nodes;
    this.width = width;
    this.corner = bottom * width + left;
    for (let y = 0; y < SIDE; y++) {
      let free = 0;
      let open = 0;
      if (bottom + y >= 0 && bottom + y < height)
        for (let x = firstX, cell = this.corner + y * width + x; x < endX; x++, cell++) {
          free |= Number(barriers[cell] === 0) << x;
          open |= Number((covered[cell]! | (owner[cell]! ^ id)) === 0) << x;
        }
      this.barred[y] = ~free;
      this.open[y] = open & free;
    }
    this.open[REACH]! &= ~(1 << REACH);
  }

  /**
   * The cost of covering (x,y) after node `from`, and then the best `moves - 1` cells, beyond one straight step for
   * each.
   */
  private costOfMove(from: number, x: number, y: number, moves: number): number {
    // A pattern reaches two cells out, and must lie in the square.
    if (x < 2 || y < 2 || x >= SIDE - 2 || y >= SIDE - 2) return 0;
    const { open, coverCosts, lastCoverCosts } = this;
    const node = this.nodes[this.corner + y * this.width + x]!;
    const reward =
      this.wallReward(x, y) + (node === from + 1 ? REWARDS.forwards : node === from - 1 ? REWARDS.backwards : 0);
    const pattern = patternAt(open, x, y);
    if (coverCosts[pattern] === UNKNOWN) {
      coverCosts[pattern] = costOfCovering(pattern);
      lastCoverCosts[pattern] = coverCosts[pattern] + costOfEnding(pattern);
    }
    if (moves === 1) return lastCoverCosts[pattern]! - reward;
    open[y]! ^= 1 << x;
    const rest = this.costOfGoingOn(node, x, y, moves - 1);
    open[y]! ^= 1 << x;
    return coverCosts[pattern]! - reward + rest;
  }

  private costOfGoingOn(node: number, x: number, y: number, moves: number): number {
    const { open } = this;
    let best = NO_MOVE;
    if (((open[y]! >> (x + 1)) & 1) === 1) best = this.costOfMove(node, x + 1, y, moves);
    if (((open[y]! >> (x - 1)) & 1) === 1) best = Math.min(best, this.costOfMove(node, x - 1, y, moves));
    if (((open[y + 1]! >> x) & 1) === 1) best = Math.min(best, this.costOfMove(node, x, y + 1, moves));
    if (((open[y - 1]! >> x) & 1) === 1) best = Math.min(best, this.costOfMove(node, x, y - 1, moves));
    return best === NO_MOVE ? this.costOfLeaving(node, x, y, moves) : best;
  }

  /** Diagonals and steps over a covered cell are tried only from a dead end. */
  private costOfLeaving(node: number, x: number, y: number, moves: number): number {
    const { open, barred } = this;
    let best = NO_MOVE;
    for (let side = 0, dx = 1, dy = 0; side < 4; side++) {
      const ahead = bitAt(barred, x + dx, y + dy);
      if (ahead === 0 && bitAt(open, x + 2 * dx, y + 2 * dy) === 1)
        best = Math.min(best, STRAIGHT + this.costOfMove(node, x + 2 * dx, y + 2 * dy, moves));
      const inTheWay = ahead + bitAt(barred, x - dy, y + dx);
      if (inTheWay < 2 && bitAt(open, x + dx - dy, y + dy + dx) === 1) {
        const extra = inTheWay === 0 ? DIAGONAL - STRAIGHT : STRAIGHT;
        best = Math.min(best, extra + this.costOfMove(node, x + dx - dy, y + dy + dx, moves));
      }
      const turned = 0 - dy;
      dy = dx;
      dx = turned;
    }
    return best === NO_MOVE ? DEAD_END_COST : best;
  }

  private wallReward(x: number, y: number): number {
    const { barred } = this;
    const below = barred[y - 1]! >> (x - 1);
    const level = barred[y]! >> (x - 1);
    const above = barred[y + 1]! >> (x - 1);
    const sides = (level & 1) + ((level >> 2) & 1) + ((below >> 1) & 1) + ((above >> 1) & 1);
    const corners = (below & 1) + ((below >> 2) & 1) + (above & 1) + ((above >> 2) & 1);
    return REWARDS.wallSide * sides + REWARDS.wallCorner * corners;
  }
}

const bitAt = (rows: Int32Array, x: number, y: number): number => (rows[y]! >> x) & 1;
