import { distanceBetween } from "../../../core/body/index.ts";
import type { Mover } from "../mover.ts";
import { keepsOff, restOf } from "./bodies.ts";
import { Draft, type Manoeuvre, type Scene } from "./manoeuvre.ts";

/** How many robots are tried as the leader, and for each as the one that takes over its work. */
const MOST_LEADERS = 2;
const MOST_TAKERS = 2;
/** A robot may take over a course if it stands on this much of it, in longest legs. */
const TAKER_LEGS = 4;

/** The cheapest of a few manoeuvres that get one of the leaders on. `swapCost` is added for swapping work. */
export function cheapestManoeuvre(scene: Scene, leaders: readonly Mover[], swapCost: number): Manoeuvre | undefined {
  let best: Manoeuvre | undefined;
  const consider = (leader: Mover, driver: Mover, first: number): void => {
    const extra = driver === leader ? 0 : swapCost;
    const found = new Draft(scene, leader, driver).plan(first, (best?.cost ?? Infinity) - extra);
    if (found !== undefined) best = { ...found, cost: found.cost + extra };
  };
  const few = leaders.slice(0, MOST_LEADERS);
  for (const leader of few) consider(leader, leader, 0);
  for (const leader of few) consider(leader, leader, 1);
  for (const leader of few)
    for (const taker of takersOf(scene, leader).slice(0, MOST_TAKERS)) consider(leader, taker, 0);
  return best;
}

/** Any manoeuvre at all, with the leader or any of `takers` as the driver, even if those who step aside will soon be in the way again. */
export function anyManoeuvre(scene: Scene, leader: Mover, takers: readonly Mover[]): Manoeuvre | undefined {
  const away = (mover: Mover): number => distanceBetween(scene.floor.area, restOf(mover), leader.route.at(-1)!);
  const others = takers.filter((mover) => mover !== leader && scene.isMovable(mover));
  for (const driver of [leader, ...others.sort((a, b) => away(a) - away(b))])
    for (const first of [0, 1]) {
      const found = new Draft(scene, leader, driver).plan(first, Infinity, 0);
      if (found !== undefined) return found;
    }
  return undefined;
}

/** The robots on the near part of the leader's course, the farthest first. */
function takersOf({ floor, movers, courseOf, isMovable }: Scene, leader: Mover): Mover[] {
  const { waypoints, along } = courseOf(leader);
  const takers = new Set<Mover>();
  for (let leg = 0; leg + 1 < waypoints.length && along[leg]! < TAKER_LEGS * floor.longestLeg; leg++)
    for (const mover of movers)
      if (mover !== leader && isMovable(mover) && !keepsOff(floor, waypoints[leg]!, waypoints[leg + 1]!, restOf(mover)))
        takers.add(mover);
  return [...takers].reverse();
}
