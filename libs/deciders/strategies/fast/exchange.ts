import type { Costs } from "./costs.ts";
import type { Tour } from "./tour.ts";

const MOST_ENDS = 24;

/**
 * A change to a tour that is being tried: some legs are cut, and their ends joined anew. Cut i has the ends 2i and
 * 2i+1. The cuts divide the tour into stretches, of which number 0 holds the robot.
 */
export class Exchange {
  /** By end: its place on the tour. */
  readonly ends = new Int32Array(MOST_ENDS);
  readonly #joinedTo = new Int32Array(MOST_ENDS);
  readonly #joinCosts = new Int32Array(MOST_ENDS);
  /** The ends in the order of the tour, and each end's rank in that order. */
  readonly #sorted = new Int32Array(MOST_ENDS);
  readonly #ranks = new Int32Array(MOST_ENDS);
  readonly #stretches: number[] = [];
  readonly #joins: number[] = [];
  #cuts = 0;
  /** One bit for each stretch that the last `follow` went through. */
  #followed = 0;

  cut(index: number, place: number, next: number): void {
    this.ends[2 * index] = place;
    this.ends[2 * index + 1] = next;
  }

  join(end: number, other: number, cost: number): void {
    this.#joinedTo[end] = other;
    this.#joinedTo[other] = end;
    this.#joinCosts[end] = this.#joinCosts[other] = cost;
  }

  /** Whether one of the first `cuts` cuts lies between these adjacent places. */
  isCut(cuts: number, place: number, next: number): boolean {
    for (let end = 0; end < 2 * cuts; end += 2) if (this.ends[end]! + this.ends[end + 1]! === place + next) return true;
    return false;
  }

  /** Follows the changed tour from the robot to its end. False if that leaves some stretches out, as a loop. */
  follow(cuts: number, tour: Tour): boolean {
    const { ends } = this;
    const [sorted, ranks, stretches] = [this.#sorted, this.#ranks, this.#stretches];
    for (let end = 0; end < 2 * cuts; end++) {
      const key = 3 * ends[end]! + ends[end ^ 1]!;
      let rank = end;
      for (; rank > 0 && 3 * ends[sorted[rank - 1]!]! + ends[sorted[rank - 1]! ^ 1]! > key; rank--)
        sorted[rank] = sorted[rank - 1]!;
      sorted[rank] = end;
    }
    for (let rank = 0; rank < 2 * cuts; rank++) ranks[sorted[rank]!] = rank;
    this.#cuts = cuts;
    this.#followed = 1;
    stretches[0] = 0;
    for (let out = sorted[0]!, count = 0; ; count++) {
      const into = this.#joinedTo[out]!;
      const rank = ranks[into]!;
      stretches[2 * count + 1] = ends[out]!;
      stretches[2 * count + 2] = ends[into]!;
      this.#joins[count] = this.#joinCosts[out]!;
      this.#followed |= 1 << ((rank + 1) >> 1);
      if (rank === 2 * cuts - 1) {
        stretches[2 * count + 3] = tour.length;
        return count + 1 === cuts;
      }
      out = sorted[rank % 2 === 1 ? rank + 1 : rank - 1]!;
    }
  }

  /** The first and last place of each stretch that `follow` left out. */
  leftOut(): number[] {
    const places: number[] = [];
    for (let stretch = 1; stretch < this.#cuts; stretch++)
      if (((this.#followed >> stretch) & 1) === 0)
        places.push(this.ends[this.#sorted[2 * stretch - 1]!]!, this.ends[this.#sorted[2 * stretch]!]!);
    return places;
  }

  /** Makes the change that `follow` last accepted, if it still gains once its turns are counted. */
  apply(tour: Tour, costs: Costs, gain: number): boolean {
    const stretches = this.#stretches.slice(0, 2 * this.#cuts + 2);
    const before = stretches.map((place, index) =>
      index === 0 || index > 2 * this.#cuts ? place : this.ends[this.#sorted[index - 1]!]!,
    );
    if (gain + turnsAtJoins(tour, costs, before) - turnsAtJoins(tour, costs, stretches) <= 0) return false;
    tour.rearrange(stretches, this.#joins);
    return true;
  }
}

function turnsAtJoins(tour: Tour, costs: Costs, stretches: readonly number[]): number {
  const cellAt = (place: number): number => (place < 0 ? tour.before : place < tour.length ? tour.cells[place]! : -1);
  let sum = 0;
  for (let index = 0; index < stretches.length && stretches[index]! < tour.length; index += 2) {
    const [first, last] = [stretches[index]!, stretches[index + 1]!];
    const before = cellAt(index === 0 ? -1 : stretches[index - 1]!);
    const after = cellAt(stretches[index + 2] ?? tour.length);
    const step = Math.sign(last - first);
    sum += costs.turn(before, cellAt(first), step === 0 ? after : cellAt(first + step));
    if (step !== 0 && last < tour.length) sum += costs.turn(cellAt(last - step), cellAt(last), after);
  }
  return sum;
}
