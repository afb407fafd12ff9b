import { DIAGONAL, leastCost, STRAIGHT } from "../../../core/routing/index.ts";
import type { Costs } from "./costs.ts";
import type { Tour } from "./tour.ts";

const ENOUGH_CANDIDATES = 6;
const FARTHEST = 12 * STRAIGHT;
const CELL_EFFORT = 3;
const LONG_LEG = 5 * STRAIGHT;
const MOST_LONG_LEG_ENDS = 3;

/** The cells to which a chain of exchanges may join a cell, during one decision. */
export class Candidates {
  readonly #tour: Tour;
  readonly #costs: Costs;
  readonly #nearest = new Map<number, readonly number[]>();
  #longLegEnds: number[] | undefined;

  constructor(tour: Tour, costs: Costs) {
    this.#tour = tour;
    this.#costs = costs;
  }

  /** Each cell is followed by the cost of the leg to it. `gain` is what the chain has to spend. */
  for(cell: number, gain: number): readonly number[] {
    const costs = this.#costs;
    let nearest = this.#nearest.get(cell);
    if (nearest === undefined) this.#nearest.set(cell, (nearest = nearestOnTour(this.#tour, costs, cell)));
    if (gain < LONG_LEG) return nearest;
    // The nearest cells of a pocket all lie in that pocket. To move it, a chain must get to other long legs.
    this.#longLegEnds ??= longLegEndsOf(this.#tour);
    costs.effort += this.#longLegEnds.length / 4;
    const directCost = (end: number): number => leastCost(costs.state.area, cell, end);
    const isListed = (end: number): boolean => nearest.some((near, index) => index % 2 === 0 && near === end);
    return this.#longLegEnds
      .filter((end) => end !== cell && directCost(end) < gain && !isListed(end))
      .sort((a, b) => directCost(a) - directCost(b))
      .slice(0, MOST_LONG_LEG_ENDS)
      .flatMap((end) => [end, costs.leg(cell, end, gain)])
      .concat(nearest);
  }

  forgetLongLegEnds(): void {
    this.#longLegEnds = undefined;
  }
}

/** The cells where the tour begins and ends, and those at its long legs. */
export function longLegEndsOf({ cells, legs, length }: Tour): number[] {
  const ends = new Set([cells[length - 1]!]);
  for (let place = 0; place + 1 < length; place++)
    if (place === 0 || legs[place]! >= LONG_LEG) ends.add(cells[place]!).add(cells[place + 1]!);
  return [...ends];
}

function nearestOnTour(tour: Tour, costs: Costs, cell: number): number[] {
  const { barriers, area } = costs.state;
  const { width } = area;
  const found: number[] = [];
  const note = (other: number, cost: number): void => {
    if (tour.placeOf(other) >= 0) found.push(other, cost + costs.risk(cell, other));
  };

  const east = cell % width < width - 1 && barriers[cell + 1] === 0;
  const west = cell % width > 0 && barriers[cell - 1] === 0;
  const north = cell + width < barriers.length && barriers[cell + width] === 0;
  const south = cell >= width && barriers[cell - width] === 0;
  if (east) note(cell + 1, STRAIGHT);
  if (north) note(cell + width, STRAIGHT);
  if (west) note(cell - 1, STRAIGHT);
  if (south) note(cell - width, STRAIGHT);
  if (north && east) note(cell + width + 1, DIAGONAL);
  if (north && west) note(cell + width - 1, DIAGONAL);
  if (south && west) note(cell - width - 1, DIAGONAL);
  if (south && east) note(cell - width + 1, DIAGONAL);
  costs.effort += CELL_EFFORT;
  if (found.length >= 2 * ENOUGH_CANDIDATES) return found;

  const isEnough = (other: number, cost: number): boolean => {
    costs.effort += CELL_EFFORT;
    if (cost > DIAGONAL) note(other, cost);
    return found.length >= 2 * ENOUGH_CANDIDATES;
  };
  costs.router.routeToNearest(costs.state, cell, isEnough, { maxCost: FARTHEST });
  return found;
}
