import { BodyRouter, distanceBetween, gapToLeg } from "../../../core/body/index.ts";
import { type RouteOptions, STRAIGHT } from "../../../core/routing/index.ts";
import { type Floor, isLegBarred } from "../../../mission/state/index.ts";
import { gapOf, keepsOff } from "./bodies.ts";

/** Where the other robots stand. A way keeps off the `fixed` ones, and off the `movable` ones where that costs little. */
export interface Crowd {
  readonly fixed: readonly number[];
  readonly movable: readonly number[];
}

export const NO_CROWD: Crowd = { fixed: [], movable: [] };

/** What it is worth to go round a movable robot, in longest legs, and for each step into its room, in steps. */
const PUSH_LEGS = 2;
const PUSH_STEPS = 2;
const ESTIMATE_WEIGHT = 1.3;
/** Leaves room in the router's 31 bits for a step that costs more than is allowed. */
const MOST_COST = 2 ** 29;

export const lengthOf = ({ area }: Floor, from: number, way: readonly number[]): number =>
  way.reduce((sum, to, index) => sum + distanceBetween(area, way[index - 1] ?? from, to), 0);

/** Finds ways for a body among standing robots. A way is its waypoints without the first, and `most` a length in cells. */
export class Ways {
  readonly #floor: Floor;
  readonly #router = new BodyRouter();

  constructor(floor: Floor) {
    this.#floor = floor;
  }

  to(from: number, to: number, crowd: Crowd, most: number): number[] | undefined {
    if (from === to) return [];
    const floor = this.#floor;
    if (floor.tight[to] === 1 || crowd.fixed.some((other) => distanceBetween(floor.area, to, other) < gapOf(floor)))
      return undefined;
    if (this.#isLeg(from, to, [...crowd.fixed, ...crowd.movable]) && this.#router.areJoined(floor, from, to))
      return [to];
    return this.#search(from, crowd, most, (stand, options) =>
      this.#router.cells.routeTo(this.#stands, stand, to, { ...options, estimateWeight: ESTIMATE_WEIGHT }),
    );
  }

  /** `suits` is told roughly how far off the stand is. */
  toNearest(
    from: number,
    suits: (stand: number, length: number) => boolean,
    crowd: Crowd,
    most: number,
  ): number[] | undefined {
    return this.#search(from, crowd, most, (stand, options) =>
      this.#router.cells.routeToNearest(this.#stands, stand, (cell, cost) => suits(cell, cost / STRAIGHT), options),
    );
  }

  get #stands(): { area: Floor["area"]; barriers: Floor["tight"] } {
    return { area: this.#floor.area, barriers: this.#floor.tight };
  }

  #search(
    from: number,
    crowd: Crowd,
    most: number,
    find: (stand: number, options: RouteOptions) => number[] | undefined,
  ): number[] | undefined {
    const floor = this.#floor;
    const stand = this.#router.standNear(floor, from);
    if (stand === undefined || !crowd.fixed.every((other) => keepsOff(floor, from, stand, other))) return undefined;
    const maxCost = Math.floor(Math.min(most * STRAIGHT, MOST_COST));
    const found = find(stand, { maxCost, extraCost: this.#costAmong(crowd, maxCost + 1) });
    if (found === undefined) return undefined;
    const steps = stand === from ? found : [stand, ...found];
    const isPassed = (other: number): boolean =>
      steps.every((to, index) => keepsOff(floor, steps[index - 1] ?? from, to, other));
    return this.#legsAlong(from, steps, [...crowd.fixed, ...crowd.movable.filter(isPassed)]);
  }

  #costAmong({ fixed, movable }: Crowd, tooMuch: number): RouteOptions["extraCost"] {
    if (fixed.length + movable.length === 0) return undefined;
    const floor = this.#floor;
    const { area } = floor;
    const gap = gapOf(floor);
    const side = Math.ceil(gap) + 2;
    const columns = Math.ceil(area.width / side) + 2;
    const squareOf = (cell: number): number =>
      Math.floor(cell / area.width / side) * columns + Math.floor((cell % area.width) / side);
    const near = new Map<number, { cell: number; isFixed: boolean }[]>();
    [...fixed, ...movable].forEach((cell, index) => {
      for (const row of [-columns, 0, columns])
        for (let square = squareOf(cell) + row - 1; square <= squareOf(cell) + row + 1; square++)
          near.set(square, [...(near.get(square) ?? []), { cell, isFixed: index < fixed.length }]);
    });
    return (from, to) => {
      const others = near.get(squareOf(to));
      if (others === undefined) return 0;
      let cost = 0;
      for (const { cell, isFixed } of others) {
        if (gapToLeg(area, cell, from, to) >= gap || keepsOff(floor, from, to, cell)) continue;
        if (isFixed) return tooMuch;
        cost += PUSH_STEPS + (distanceBetween(area, from, cell) < gap ? 0 : PUSH_LEGS * floor.longestLeg);
      }
      return Math.round(cost * STRAIGHT);
    };
  }

  #isLeg(from: number, to: number, others: readonly number[]): boolean {
    const floor = this.#floor;
    return (
      distanceBetween(floor.area, from, to) <= floor.longestLeg &&
      others.every((other) => keepsOff(floor, from, to, other)) &&
      !isLegBarred(floor, from, to)
    );
  }

  /** Few of the steps, with the last among them. Each step is a leg that would do. */
  #legsAlong(from: number, steps: readonly number[], others: readonly number[]): number[] {
    const way: number[] = [];
    for (let next = 0; next < steps.length;) {
      const at = way.at(-1) ?? from;
      let last = Math.min(next + Math.ceil(this.#floor.longestLeg), steps.length - 1);
      while (last > next && !this.#isLeg(at, steps[last]!, others)) last--;
      if (steps[last] !== at) way.push(steps[last]!);
      next = last + 1;
    }
    return way;
  }
}
