import type { Place } from "./places.ts";

/** The steps from some places to all the others. */
export class PlaceFlood {
  /** The places reached, nearest first. */
  readonly order: number[];
  readonly radius: number;
  readonly #steps: Int32Array;
  readonly #parents: Int32Array;

  constructor(places: readonly Place[], from: Iterable<number>) {
    const steps = (this.#steps = new Int32Array(places.length).fill(-1));
    const parents = (this.#parents = new Int32Array(places.length).fill(-1));
    const order = (this.order = [...from]);
    for (const id of order) steps[id] = 0;
    for (const id of order)
      for (const next of places[id]!.neighbours) {
        if (steps[next]! >= 0) continue;
        steps[next] = steps[id]! + 1;
        parents[next] = id;
        order.push(next);
      }
    this.radius = steps[order.at(-1) ?? 0] ?? 0;
  }

  /** -1 for a place of another region. */
  stepsTo(id: number): number {
    return this.#steps[id]!;
  }

  /** The place from which this one was reached, or -1 for a first one. */
  cameFrom(id: number): number {
    return this.#parents[id]!;
  }
}
