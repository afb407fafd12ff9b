import { STRAIGHT } from "../../../core/routing/index.ts";
import { Candidates } from "./candidates.ts";
import { TOO_FAR, type Costs } from "./costs.ts";
import type { Exchange } from "./exchange.ts";
import type { Tour } from "./tour.ts";

/** The most legs that one chain cuts, and the effort that it may take to find one. */
const CHAIN_CUTS = 4;
const CHAIN_EFFORT = 1500;
/** How far along a loop, and how often, to try to splice it in. */
const SPLICE_LEGS = 60;
const SPLICE_TRIES = 3;
/** What a chain may lose in length, in the hope of saving more in turns. */
const SLACK = 15;
/** Turns that take no time are worked on only this near the robot, since the rest of the tour is likely to change. */
const FRONT_PLACES = 20;
const PLACES_PER_EFFORT = 32;

/**
 * Shortens a tour by Lin and Kernighan's chains of exchanges, which include 2-opt and Or-opt. On a grid the best chain
 * often splits off a loop, so one more exchange may splice it back in wherever it lies alongside the tour.
 */
export class Improver {
  readonly #tour: Tour;
  readonly #costs: Costs;
  readonly #exchange: Exchange;
  readonly #candidates: Candidates;
  readonly #slack: number;
  #toCheck = new Set<number>();
  #depth = 0;
  #effortLimit = 0;

  constructor(tour: Tour, costs: Costs, exchange: Exchange) {
    this.#tour = tour;
    this.#costs = costs;
    this.#exchange = exchange;
    this.#candidates = new Candidates(tour, costs);
    this.#slack = SLACK + costs.eighthTurn;
  }

  /** Tries to replace the legs at these cells, until none is left or the decision's effort reaches `limit`. */
  improve(toCheck: Set<number>, limit: number): void {
    this.#toCheck = toCheck;
    for (const cell of toCheck) {
      if (this.#costs.effort >= limit) return;
      toCheck.delete(cell);
      const place = this.#tour.placeOf(cell);
      if (place >= 0 && !this.#replace(place, place + 1) && place > 0) this.#replace(place, place - 1);
    }
  }

  #replace(place: number, other: number): boolean {
    const { cells, legs, length } = this.#tour;
    const leg = legs[Math.min(place, other)]!;
    const isCostlyTurn =
      (this.#costs.eighthTurn > 0 || place < FRONT_PLACES) &&
      place > 0 &&
      place < length - 1 &&
      cells[place - 1]! + cells[place + 1]! !== 2 * cells[place]!;
    if (leg <= STRAIGHT && !isCostlyTurn) return false;
    this.#exchange.cut(0, other, place);
    this.#effortLimit = this.#costs.effort + CHAIN_EFFORT;
    for (this.#depth = 2; this.#depth <= CHAIN_CUTS; this.#depth++) if (this.#extend(1, leg)) return true;
    return false;
  }

  /** Joins the chain's free end to a cell nearby, and cuts one of that cell's legs. */
  #extend(cuts: number, gain: number): boolean {
    const tour = this.#tour;
    const exchange = this.#exchange;
    const from = exchange.ends[2 * cuts - 1]!;
    if (from === tour.length) return false;
    const nearby = this.#candidates.for(tour.cells[from]!, gain);
    for (let index = 0; index <= nearby.length; index += 2) {
      const to = index < nearby.length ? tour.placeOf(nearby[index]!) : tour.length;
      const cost = index < nearby.length ? nearby[index + 1]! : this.#leg(from, to, TOO_FAR);
      if (cost >= gain + this.#slack || to === from + 1 || to === from - 1) continue;
      for (let next = to - 1; next <= to + 1; next += 2) {
        if (next < 0 || next > tour.length || exchange.isCut(cuts, to, next)) continue;
        if (this.#costs.effort++ > this.#effortLimit) return false;
        exchange.cut(cuts, to, next);
        exchange.join(2 * cuts - 1, 2 * cuts, cost);
        const total = gain - cost + tour.legs[Math.min(to, next)]!;
        if (cuts + 1 < this.#depth ? this.#extend(cuts + 1, total) : this.#close(cuts + 1, total)) return true;
      }
    }
    return false;
  }

  #close(cuts: number, gain: number): boolean {
    const exchange = this.#exchange;
    const cost = this.#leg(exchange.ends[2 * cuts - 1]!, exchange.ends[0]!, gain + this.#slack);
    if (cost >= gain + this.#slack) return false;
    exchange.join(2 * cuts - 1, 0, cost);
    this.#costs.effort += cuts;
    if (exchange.follow(cuts, this.#tour)) return this.#apply(cuts, gain - cost);
    return gain >= cost && this.#splice(cuts, gain - cost);
  }

  #splice(cuts: number, gain: number): boolean {
    const tour = this.#tour;
    const exchange = this.#exchange;
    const loop = exchange.leftOut();
    let [legsLeft, triesLeft] = [SPLICE_LEGS, SPLICE_TRIES];
    for (let index = 0; index < loop.length; index += 2)
      for (let place = loop[index]!; place < loop[index + 1]! && legsLeft-- > 0; place++) {
        const { width } = this.#costs.state.area;
        this.#costs.effort++;
        for (let side = 0; side < 4; side++) {
          const cell = tour.cells[place]! + (side < 2 ? 2 * side - 1 : (2 * side - 5) * width);
          const beside = cell >= 0 && cell < this.#costs.state.barriers.length ? tour.placeOf(cell) : -1;
          if (beside < 0 || isWithin(loop, beside)) continue;
          for (let next = beside - 1; next <= beside + 1; next += 2) {
            if (next < 0 || exchange.isCut(cuts, beside, next)) continue;
            const room = gain + tour.legs[place]! + tour.legs[Math.min(beside, next)]!;
            const first = this.#leg(place, beside, room);
            const second = this.#leg(place + 1, next, Math.min(room - first, 3 * STRAIGHT));
            if (first + second > room) continue;
            exchange.cut(cuts, place, place + 1);
            exchange.cut(cuts + 1, beside, next);
            exchange.join(2 * cuts, 2 * cuts + 2, first);
            exchange.join(2 * cuts + 1, 2 * cuts + 3, second);
            if (!exchange.follow(cuts + 2, tour)) return false;
            if (this.#apply(cuts + 2, room - first - second)) return true;
            if (--triesLeft === 0) return false;
          }
        }
      }
    return false;
  }

  #apply(cuts: number, gain: number): boolean {
    const tour = this.#tour;
    const exchange = this.#exchange;
    const cells: number[] = [];
    for (let end = 0; end < 2 * cuts; end++)
      if (exchange.ends[end]! < tour.length) cells.push(tour.cells[exchange.ends[end]!]!);
    this.#costs.effort += 2 * cuts;
    if (!exchange.apply(tour, this.#costs, gain)) return false;
    this.#costs.effort += tour.length / PLACES_PER_EFFORT;
    for (const cell of cells) this.#toCheck.add(cell);
    if (gain > STRAIGHT) this.#candidates.forgetLongLegEnds();
    return true;
  }

  #leg(from: number, to: number, most: number): number {
    const { cells, length, exit } = this.#tour;
    if (from === to) return TOO_FAR;
    if (from < length && to < length) return this.#costs.leg(cells[from]!, cells[to]!, most);
    return this.#costs.ending(cells[Math.min(from, to)]!, exit);
  }
}

function isWithin(stretches: readonly number[], place: number): boolean {
  for (let index = 0; index < stretches.length; index += 2)
    if (place >= stretches[index]! && place <= stretches[index + 1]!) return true;
  return false;
}
