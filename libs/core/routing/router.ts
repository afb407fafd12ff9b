import type { RouteMap, RouteOptions } from "./route-map.ts";
import { Search } from "./search.ts";

/** Most routes are found within this many cells, so the backward search waits that long before it starts. */
const HEAD_START_CELLS = 64;

/** Names a few more of a search's goals on each call, and returns false once it has named them all. */
export type GoalList = (add: (cell: number) => void) => boolean;

interface NearestOptions extends RouteOptions {
  /** All cells that pass the test. With it, a search for goals that are walled in stops early. */
  readonly goals?: GoalList | undefined;
}

type Test = (cell: number, cost: number) => boolean;

/**
 * Spreads from the goals in step with the search for them: whichever side runs out first shows that there is no route.
 */
function searchBothWays(
  search: Search,
  map: RouteMap,
  from: number,
  test: Test,
  options: RouteOptions,
  goals: GoalList | undefined,
): number[] | undefined {
  const { backward } = search;
  const add = (cell: number): void => backward.add(cell);
  // A search can leave a barred cell but not enter one, so it would never come back to such a start.
  let mayBeWalledIn = goals !== undefined && map.barriers[from] === 0 && !options.forbids?.(from);
  let moreGoals = true;
  search.startFrom(from);
  for (let count = 0, cell = search.next(); cell !== -1; count++, cell = search.next()) {
    if (test(cell, search.costOf(cell))) return search.routeTo(cell);
    if (!mayBeWalledIn || count < HEAD_START_CELLS) continue;
    if (count === HEAD_START_CELLS) backward.reset(map, options);
    moreGoals &&= goals!(add);
    const behind = backward.next();
    if (behind === -1 && !moreGoals) break;
    mayBeWalledIn = behind === -1 || !search.hasReached(behind);
  }
  return undefined;
}

/** Finds routes. It keeps its arrays, so that a short search costs little, but no answer depends on an earlier one. */
export class Router {
  /** The searches that are not running. A search's callback may start another, so one is not always enough. */
  readonly #unused: Search[] = [];

  /** The cheapest route, without `from` and with `to`, or nothing if there is none. */
  routeTo(map: RouteMap, from: number, to: number, options: RouteOptions = {}): number[] | undefined {
    if (from === to) return [];
    if (map.barriers[to] !== 0 || options.forbids?.(to)) return undefined;
    const goals: GoalList = (add) => {
      add(to);
      return false;
    };
    const search = this.#unused.pop() ?? new Search();
    search.reset(map, options, to);
    const route = searchBothWays(search, map, from, (cell) => cell === to, options, goals);
    this.#unused.push(search);
    return route;
  }

  /**
   * The cheapest route to a cell that passes the test: empty if `from` does. The test sees each cell within reach once,
   * by rising cost. When no cell passes, that is all of them: set `maxCost` or `goals` where this is common.
   */
  routeToNearest(map: RouteMap, from: number, test: Test, options: NearestOptions = {}): number[] | undefined {
    const search = this.#unused.pop() ?? new Search();
    search.reset(map, options);
    const route = searchBothWays(search, map, from, test, options, options.goals);
    this.#unused.push(search);
    return route;
  }
}
