import { countUpTo } from "./search.ts";

/** How many cells were covered, and when. One event of a floor mission covers many. */
export class CoverageHistory {
  readonly #counts: number[] = [];
  readonly #timesMs: number[] = [];

  get total(): number {
    return this.#counts.at(-1) ?? 0;
  }

  note(covered: number, atMs: number): void {
    if (covered === this.total) return;
    this.#counts.push(covered);
    this.#timesMs.push(atMs);
  }

  coveredBy(atMs: number): number {
    return this.#counts[countUpTo(atMs, this.#timesMs.length, (index) => this.#timesMs[index]!) - 1] ?? 0;
  }

  /** How many events it took to cover that many cells. */
  stepsTo(covered: number): number {
    return countUpTo(covered - 1, this.#counts.length, (index) => this.#counts[index]!) + Number(covered > 0);
  }

  /** When that many cells had been covered. It must be from 1 to `total`. */
  reachedAtMs(covered: number): number {
    return this.#timesMs[this.stepsTo(covered) - 1]!;
  }
}
