import type { Links } from "./links.ts";

/** How many neighbours a chain of exchanges tries at each depth. */
const BREADTHS: readonly number[] = [7, 5, 3];
/** A shake moves stretches of up to this many strokes. */
const SHAKEN_STROKES = 12;
const LEAST_GAIN = 1e-6;

/**
 * The order and direction in which to drive some strokes, as a list of their ends from the robot to the finish. Link i
 * joins the ends at 2i and 2i+1. It is shortened by Lin and Kernighan's chains of exchanges, and by shaking.
 */
export class Order {
  ends: Int32Array;
  readonly #links: Links;
  /** By end: where it is in `ends`, and the seconds of its link. */
  #places: Int32Array;
  #seconds: Float64Array;
  #total = 0;
  /** The exchange that is being tried: it cuts the links 0-1, 2-3, …, and joins 1-2, 3-4, …, and the last to 0. */
  readonly #chain: number[] = [];
  readonly #toCheck = new Set<number>();
  #random = 1;

  /** Begins with the tour that always goes to the stroke that is soonest reached. */
  constructor(links: Links) {
    this.#links = links;
    this.#places = new Int32Array(links.finish + 1).fill(-1);
    this.#seconds = new Float64Array(links.finish + 1);
    const ends = [0];
    this.#places[0] = 0;
    const isLeft = (end: number): boolean => this.#places[end] === -1;
    while (ends.length < links.finish) {
      const at = ends.at(-1)!;
      const next =
        links.neighboursOf(at).find((end, index) => index % 2 === 0 && isLeft(end)) ?? links.nearest(at, isLeft, 3)[0]!;
      for (const end of [next, next % 2 === 1 ? next + 1 : next - 1]) this.#places[end] = ends.push(end) - 1;
    }
    this.#places[links.finish] = ends.push(links.finish) - 1;
    this.ends = Int32Array.from(ends);
    for (let place = 0; place < ends.length; place += 2) this.#join(ends[place]!, ends[place + 1]!);
  }

  improve(effort: number): void {
    const limit = this.#links.effort + effort;
    this.#settle();
    while (this.#links.effort < limit && this.ends.length > 8) {
      const before = [this.ends.slice(), this.#places.slice(), this.#seconds.slice(), this.#total] as const;
      this.#links.effort += 10 + this.ends.length / 32;
      this.#shake();
      this.#settle();
      if (this.#total > before[3]) [this.ends, this.#places, this.#seconds, this.#total] = before;
    }
  }

  #join(end: number, other: number): void {
    const seconds = this.#links.between(end, other);
    this.#total += seconds - (this.#seconds[end]! + this.#seconds[other]!) / 2;
    this.#seconds[end] = this.#seconds[other] = seconds;
    this.#toCheck.add(end).add(other);
  }

  #settle(): void {
    for (const end of this.#toCheck) {
      this.#toCheck.delete(end);
      this.#chain[0] = this.#mateOf(end);
      this.#chain[1] = end;
      this.#extend(1, this.#seconds[end]!);
    }
  }

  #mateOf(end: number): number {
    return this.ends[this.#places[end]! ^ 1]!;
  }

  #extend(cuts: number, gain: number): boolean {
    const links = this.#links;
    const chain = this.#chain;
    const from = chain[2 * cuts - 1]!;
    if (from === links.finish) return false;
    const near = links.neighboursOf(from);
    const tried = Math.min(near.length, 2 * BREADTHS[cuts - 1]!);
    for (let index = 0; index <= tried; index += 2) {
      const to = index < tried ? near[index]! : links.finish;
      const left = gain - (index < tried ? near[index + 1]! : 0);
      if (left <= LEAST_GAIN || chain.lastIndexOf(to, 2 * cuts - 1) >= 0) continue;
      links.effort++;
      chain[2 * cuts] = to;
      const next = (chain[2 * cuts + 1] = this.#mateOf(to));
      const total = left + this.#seconds[to]!;
      const mayGain = links.leastBetween(next, chain[0]!) < total;
      if (mayGain && this.#isOneTour(cuts + 1) && links.between(next, chain[0]!, total) < total - LEAST_GAIN) {
        this.#exchange(cuts + 1);
        return true;
      }
      if (cuts < BREADTHS.length && this.#extend(cuts + 1, total)) return true;
    }
    return false;
  }

  /** Follows the tour as the chain would change it, and calls `drive` with each stretch. False if some are left out. */
  #isOneTour(cuts: number, drive?: (first: number, last: number) => void): boolean {
    const [chain, places] = [this.#chain, this.#places];
    for (let first = 0, stretches = 0; ; stretches++) {
      // From an odd place the stretch runs forwards, and from an even one backwards.
      const sense = first === 0 && stretches === 0 ? 1 : first % 2 === 1 ? 1 : -1;
      let [out, least] = [-1, Infinity];
      for (let index = 0; index < 2 * cuts; index++) {
        const ahead = (places[chain[index]!]! - first) * sense;
        if ((ahead > 0 || (ahead === 0 && stretches === 0)) && ahead < least) [out, least] = [index, ahead];
      }
      drive?.(first, out < 0 ? this.ends.length - 1 : first + least * sense);
      if (out < 0) return stretches === cuts;
      first = places[chain[out % 2 === 1 ? (out + 1) % (2 * cuts) : (out + 2 * cuts - 1) % (2 * cuts)]!]!;
    }
  }

  #exchange(cuts: number): void {
    const stretches: number[] = [];
    this.#isOneTour(cuts, (first, last) => stretches.push(first, last));
    this.#rearrange(stretches);
  }

  /** `stretches` has the first and last place of each part of the tour, in their new order. */
  #rearrange(stretches: readonly number[]): void {
    const { ends } = this;
    const start = stretches[1]! + 1;
    const old = ends.slice(start, stretches.at(-2));
    const joins = [start];
    for (let index = 2, place = start; index < stretches.length - 2; index += 2) {
      const last = stretches[index + 1]!;
      for (let at = stretches[index]!, step = at < last ? 1 : -1; at !== last + step; at += step)
        this.#places[(ends[place] = old[at - start]!)] = place++;
      joins.push(place);
    }
    for (const place of joins) this.#join(ends[place - 1]!, ends[place]!);
    this.#links.effort += old.length / 16;
  }

  /** Reverses the order of three stretches that follow each other, which no chain of exchanges can do. */
  #shake(): void {
    const below = (count: number): number => (this.#random = (this.#random * 48271) % 2147483647) % count;
    const links = this.ends.length / 2;
    const most = Math.min(SHAKEN_STROKES, Math.floor((links - 1) / 3));
    const sizes = [0, 1, 2].map(() => 2 * (1 + below(most))) as [number, number, number];
    const a = 2 * below(links - (sizes[0] + sizes[1] + sizes[2]) / 2);
    const [b, c, d] = [a + sizes[0], a + sizes[0] + sizes[1], a + sizes[0] + sizes[1] + sizes[2]];
    this.#rearrange([0, a, c + 1, d, b + 1, c, a + 1, b, d + 1, this.ends.length - 1]);
  }
}
