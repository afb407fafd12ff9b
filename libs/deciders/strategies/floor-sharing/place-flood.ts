import type { Place } from "./places.ts";

/** The steps from some places to all the others. */
export class PlaceFlood {
  /** The places reached, nearest first. */
  readonly order: number[];
  readonly #steps: Int32Array;
  readonly #sources: Int32Array;

  constructor(places: readonly Place[], from: Iterable<number>) {
    const steps = (this.#steps = new Int32Array(places.length).fill(-1));
    const sources = (this.#sources = new Int32Array(places.length));
    const order = (this.order = [...from]);
    for (const id of order) {
      steps[id] = 0;
      sources[id] = id;
    }
    for (const id of order)
      for (const next of places[id]!.neighbours) {
        if (steps[next]! >= 0) continue;
        steps[next] = steps[id]! + 1;
        sources[next] = sources[id]!;
        order.push(next);
      }
  }

  /** -1 for a place of another region. */
  stepsTo(id: number): number {
    return this.#steps[id]!;
  }

  /** The nearest of the places at which the flood began. */
  sourceOf(id: number): number {
    return this.#sources[id]!;
  }
}
