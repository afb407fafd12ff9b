import { type Mover, NOBODY } from "./mover.ts";

/** Who waits for what, first come first. What a robot waits for is a number to which the `Ground` gives its meaning. */
export class Queues {
  readonly #queues = new Map<number, Mover[]>();

  get isEmpty(): boolean {
    return this.#queues.size === 0;
  }

  waitingFor(awaited: number): readonly Mover[] {
    return this.#queues.get(awaited) ?? NOBODY;
  }

  /** Puts the mover in a queue, or in none for -1. It keeps its place if it is there already. */
  join(mover: Mover, awaited: number): void {
    if (mover.awaited === awaited) return;
    const left = this.#queues.get(mover.awaited);
    if (left?.length === 1) this.#queues.delete(mover.awaited);
    else left?.splice(left.indexOf(mover), 1);
    mover.awaited = awaited;
    if (awaited < 0) return;
    const queue = this.#queues.get(awaited);
    if (queue === undefined) this.#queues.set(awaited, [mover]);
    else queue.push(mover);
  }
}
