import type { Mover } from "../mover.ts";

/** Two robots that have made way for each other this often are in the wrong order for a narrow place. */
const LEAVINGS_FOR_ONE = 2;
/** For each robot of the fleet. */
const MOST_LEAVINGS = 3;

/** On the way back, a robot that is moved off its start plans a way to it again. Counting that keeps it from going on. */
export class Leavings {
  /** By mover: for whom it has left its place, once for each time. */
  readonly #drivers = new Map<Mover, Mover[]>();

  count(mover: Mover, driver: Mover): void {
    this.#drivers.set(mover, [...(this.#drivers.get(mover) ?? []), driver]);
  }

  isTiredOf(mover: Mover, driver: Mover): boolean {
    return (this.#drivers.get(mover) ?? []).filter((each) => each === driver).length >= LEAVINGS_FOR_ONE;
  }

  staysPut(mover: Mover, robots: number): boolean {
    return mover.route.length === 0 && (this.#drivers.get(mover)?.length ?? 0) >= MOST_LEAVINGS * robots;
  }
}
