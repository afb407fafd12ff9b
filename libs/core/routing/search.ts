import type { ReadOnly } from "../read-only/index.ts";
import { BackwardSearch } from "./backward-search.ts";
import { Heap } from "./heap.ts";
import type { RouteMap, RouteOptions } from "./route-map.ts";
import { costAcross, DIAGONAL, STEP_X, STEP_Y, STRAIGHT } from "./steps.ts";

/** Above any `leastCost`. Of two equally good cells, A* then takes the one nearer the goal. */
const KEY_SCALE = 2 ** 22;
const LAST_STAMP = 2 ** 30 - 4;
const HIGHEST_COST = 2 ** 31 - 1;

/**
 * Dijkstra's search, or A* when it has a goal, one cell at a time. Its arrays are kept from one search to the next:
 * a cell's entries count only while its mark is this search's stamp (queued) or the number after (settled).
 */
export class Search {
  readonly backward = new BackwardSearch();
  private marks = new Int32Array(0);
  private costs = new Int32Array(0);
  private parents = new Int32Array(0);
  private stamp = 0;
  private readonly heap = new Heap();
  // Copied once for each search: V8 is slow to read them from objects of many different shapes.
  private barriers: ReadOnly<Uint8Array> = new Uint8Array(0);
  private width = 0;
  private height = 0;
  private cutsCorners = false;
  private forbids: RouteOptions["forbids"];
  private forbidsSide: RouteOptions["forbidsSide"];
  private extraCost: RouteOptions["extraCost"];
  private maxCost = 0;
  private estimateWeight = 1;
  private goalX = -1;
  private goalY = -1;

  reset({ area, barriers }: RouteMap, options: RouteOptions, goal = -1): void {
    const cells = barriers.length;
    if (this.marks.length < cells || this.stamp >= LAST_STAMP) {
      this.marks = new Int32Array(cells);
      this.costs = new Int32Array(cells);
      this.parents = new Int32Array(cells);
      this.stamp = 0;
    }
    this.stamp += 2;
    this.barriers = barriers;
    this.width = area.width;
    this.height = area.height;
    this.cutsCorners = options.cutsCorners ?? false;
    this.forbids = options.forbids;
    this.forbidsSide = options.forbidsSide;
    this.extraCost = options.extraCost;
    this.maxCost = Math.floor(Math.min(options.maxCost ?? HIGHEST_COST, HIGHEST_COST));
    this.estimateWeight = options.estimateWeight ?? 1;
    this.goalX = (goal % area.width) | 0;
    this.goalY = goal < 0 ? -1 : (goal / area.width) | 0;
    this.heap.size = 0;
  }

  startFrom(cell: number): void {
    this.reach(cell, -1, 0, 0);
  }

  hasReached(cell: number): boolean {
    return this.marks[cell]! >= this.stamp;
  }

  /** The next cell whose cheapest route is certain, or -1 when none is left. */
  next(): number {
    while (this.heap.size > 0) {
      const cell = this.heap.pop();
      if (this.marks[cell] !== this.stamp) continue;
      this.marks[cell] = this.stamp + 1;
      this.expand(cell);
      return cell;
    }
    return -1;
  }

  costOf(cell: number): number {
    return this.costs[cell]!;
  }

  routeTo(cell: number): number[] {
    const route: number[] = [];
    for (let at = cell; this.parents[at] !== -1; at = this.parents[at]!) route.push(at);
    return route.reverse();
  }

  private expand(cell: number): void {
    const { barriers, width, height, marks, costs, stamp, forbids, forbidsSide, extraCost, goalX, goalY } = this;
    const y = (cell / width) | 0;
    const x = cell - y * width;
    const isOnEdge = x === 0 || y === 0 || x === width - 1 || y === height - 1;
    const spent = costs[cell]!;
    for (let step = 0; step < 8; step++) {
      const dx = STEP_X[step]!;
      const dy = STEP_Y[step]!;
      if (isOnEdge && (x + dx < 0 || y + dy < 0 || x + dx >= width || y + dy >= height)) continue;
      const to = cell + dy * width + dx;
      const mark = marks[to]!;
      if (mark > stamp || barriers[to] !== 0 || forbids?.(to)) continue;
      if (step >= 4) {
        if (!this.cutsCorners && (barriers[cell + dx]! | barriers[to - dx]!) !== 0) continue;
        if (forbidsSide !== undefined && (forbidsSide(cell + dx) || forbidsSide(to - dx))) continue;
      }
      const cost = spent + (step < 4 ? STRAIGHT : DIAGONAL) + (extraCost === undefined ? 0 : extraCost(cell, to));
      if (mark === stamp && cost >= costs[to]!) continue;
      const rest = goalY < 0 ? 0 : costAcross(x + dx - goalX, y + dy - goalY);
      if (cost + rest <= this.maxCost) this.reach(to, cell, cost, rest);
    }
  }

  private reach(cell: number, parent: number, cost: number, rest: number): void {
    this.marks[cell] = this.stamp;
    this.costs[cell] = cost;
    this.parents[cell] = parent;
    this.heap.push((cost + this.estimateWeight * rest) * KEY_SCALE + rest, cell);
  }
}
