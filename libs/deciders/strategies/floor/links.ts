import { distanceBetween } from "../../../core/body/index.ts";
import { Heap } from "../../../core/routing/index.ts";
import type { Draft, Stroke } from "./draft.ts";

/** How many of the nearest places each end is compared with, and how many of their ends it keeps as neighbours. */
const NEAR_PLACES = 10;
const NEIGHBOURS = 7;
/** The turning that is put down to an end without a heading, and to going round a corner. */
const UNKNOWN_RADIANS = 0.8;
const ROUND_RADIANS = 2.6;

export const TOO_FAR = 1e9;

/**
 * The seconds from the end of one stroke to that of another, turns included. End 0 is the robot, stroke i has the ends
 * 2i+1 and 2i+2, and the last end is where the tour finishes, which may be anywhere.
 */
export class Links {
  readonly finish: number;
  /** Counts work in place of time, since no decision may depend on a clock. */
  effort = 0;
  readonly #draft: Draft;
  /** By end: its cell, a cell from which the stroke comes to it or -1, and the number of its place. */
  readonly #cells: number[];
  readonly #behind: number[];
  readonly #placeOf: number[];
  /** By place: its ends, and the places next to it, each followed by the cells between. */
  readonly #endsAt: number[][] = [];
  readonly #ways: number[][];
  readonly #seconds = new Map<number, number>();
  readonly #neighbours: (readonly number[] | undefined)[] = [];
  readonly #heap = new Heap();
  readonly #spent: Float64Array;
  readonly #stamps: Int32Array;
  #stamp = 0;

  /** `waysBetween` gives the ways between the places at these cells. */
  constructor(
    draft: Draft,
    from: number,
    strokes: readonly Stroke[],
    waysBetween: (cells: readonly number[]) => number[][],
  ) {
    const { robot, floor } = draft;
    const behindFirst = (corners: readonly number[]): number =>
      corners.find((cell) => distanceBetween(floor.area, corners[0]!, cell) >= floor.toolReach) ?? corners[1] ?? -1;
    this.#draft = draft;
    this.#cells = [from, ...strokes.flatMap(({ corners }) => [corners[0]!, corners.at(-1)!])];
    this.#behind = [
      robot.previous,
      ...strokes.flatMap(({ corners }) => [behindFirst(corners), behindFirst(corners.toReversed())]),
    ];
    this.finish = this.#cells.length;
    const places = new Map<number, number>();
    this.#placeOf = this.#cells.map((cell, end) => {
      if (!places.has(cell)) places.set(cell, this.#endsAt.push([]) - 1);
      this.#endsAt[places.get(cell)!]!.push(end);
      return places.get(cell)!;
    });
    this.#ways = waysBetween([...places.keys()]);
    this.#spent = new Float64Array(places.size);
    this.#stamps = new Int32Array(places.size);
  }

  /** The seconds in a straight line, without turns. */
  leastBetween(from: number, to: number): number {
    return from === this.finish || to === this.finish
      ? 0
      : this.#draft.driveSeconds(this.#cells[from]!, this.#cells[to]!);
  }

  /** TOO_FAR may stand for any time above `most`. */
  between(from: number, to: number, most = TOO_FAR): number {
    if (from === this.finish || to === this.finish) return 0;
    const draft = this.#draft;
    if (this.leastBetween(from, to) > most) return TOO_FAR;
    const known = this.#seconds.get(this.#keyOf(from, to)) ?? -1e-9;
    if (known >= 0) return known;
    if (-known >= most) return TOO_FAR;
    if (this.#isInSight(from, to)) return this.#note(from, to, undefined);
    const goal = this.#placeOf[to]!;
    let cells = -1;
    this.#search(from, to, most / draft.secondsPerCell, (place, spent) => place === goal && (cells = spent) >= 0);
    if (cells >= 0) return this.#note(from, to, cells);
    this.#seconds.set(this.#keyOf(from, to), -most);
    return TOO_FAR;
  }

  /** The few ends that are soonest reached, soonest first, each followed by its seconds. */
  neighboursOf(end: number): readonly number[] {
    return (this.#neighbours[end] ??= this.nearest(
      end,
      (other) => (other + 1) >> 1 !== (end + 1) >> 1,
      NEAR_PLACES,
    ).slice(0, 2 * NEIGHBOURS));
  }

  /** The same for the ends that pass the test, at so many of the nearest places that have any. */
  nearest(end: number, test: (other: number) => boolean, places: number): number[] {
    const found: number[] = [];
    this.#search(end, -1, Infinity, (place, cells) => {
      const before = found.length;
      for (const other of this.#endsAt[place]!) {
        if (!test(other)) continue;
        let seconds = this.#seconds.get(this.#keyOf(end, other)) ?? -1;
        if (seconds < 0) seconds = this.#note(end, other, this.#isInSight(end, other) ? undefined : cells);
        let at = found.length;
        for (; at > 0 && found[at - 1]! > seconds; at -= 2) {
          found[at] = found[at - 2]!;
          found[at + 1] = found[at - 1]!;
        }
        found[at] = other;
        found[at + 1] = seconds;
      }
      return found.length > before && --places === 0;
    });
    return found;
  }

  #keyOf(from: number, to: number): number {
    return Math.min(from, to) * this.finish + Math.max(from, to);
  }

  /** `cells` is the length of the way round, where there is no straight one. */
  #note(from: number, to: number, cells: number | undefined): number {
    const draft = this.#draft;
    const [here, there] = [this.#cells[from]!, this.#cells[to]!];
    const turnAt = (end: number, toward: number): number =>
      this.#behind[end]! < 0 || toward < 0
        ? UNKNOWN_RADIANS * draft.secondsPerRadian
        : draft.turnSeconds(this.#behind[end]!, this.#cells[end]!, toward);
    const turns = here === there ? turnAt(from, this.#behind[to]!) : turnAt(from, there) + turnAt(to, here);
    const seconds =
      cells === undefined
        ? draft.driveSeconds(here, there) + turns
        : cells * draft.secondsPerCell + Math.max(turns, (turns + ROUND_RADIANS * draft.secondsPerRadian) / 1.5);
    this.#seconds.set(this.#keyOf(from, to), seconds);
    return seconds;
  }

  #isInSight(from: number, to: number): boolean {
    const { tight, area } = this.#draft.floor;
    const [here, there] = [this.#cells[from]!, this.#cells[to]!];
    const dx = (there % area.width) - (here % area.width);
    const dy = (there - here - dx) / area.width;
    const steps = Math.max(Math.abs(dx), Math.abs(dy));
    for (let step = 1; step < steps; step++)
      if (tight[here + Math.round((dy * step) / steps) * area.width + Math.round((dx * step) / steps)] === 1)
        return false;
    return true;
  }

  /** Meets the places in order of distance, or with a `goal` as A* does, until `meet` returns true. */
  #search(from: number, goal: number, mostCells: number, meet: (place: number, cells: number) => boolean): void {
    const [heap, spent, stamps] = [this.#heap, this.#spent, this.#stamps];
    const queued = (this.#stamp += 2);
    const reach = (place: number, cells: number): void => {
      if (stamps[place]! > queued || (stamps[place] === queued && spent[place]! <= cells)) return;
      const rest =
        goal < 0
          ? 0
          : distanceBetween(this.#draft.floor.area, this.#cells[this.#endsAt[place]![0]!]!, this.#cells[goal]!);
      if (cells + rest > mostCells) return;
      stamps[place] = queued;
      spent[place] = cells;
      heap.push(cells + rest, place);
    };
    heap.size = 0;
    reach(this.#placeOf[from]!, 0);
    while (heap.size > 0) {
      const place = heap.pop();
      if (stamps[place] !== queued) continue;
      stamps[place] = queued + 1;
      this.effort += 2;
      if (meet(place, spent[place]!)) return;
      const ways = this.#ways[place]!;
      for (let index = 0; index < ways.length; index += 2) reach(ways[index]!, spent[place]! + ways[index + 1]!);
    }
  }
}
