import type { Clock } from "../../libs/nats/mission-log/index.ts";
import type { Network } from "./network.ts";

/** The event loop of a process, from one start to the next crash. All that the process does runs through it. */
export class EventLoop implements Clock {
  killed = false;
  /** Until then, timers that are due and messages that have come wait, in their order. */
  frozenUntilMs = 0;
  readonly #network: Network;
  readonly #waiting: (() => void)[] = [];
  readonly #afterBatch: (() => void)[] = [];

  constructor(network: Network) {
    this.#network = network;
  }

  run(act: () => void): void {
    if (this.killed) return;
    if (this.#waiting.length > 0 || this.nowMs() < this.frozenUntilMs) {
      if (this.#waiting.push(act) === 1) this.#resume();
      return;
    }
    act();
    while (this.#afterBatch.length > 0) this.#afterBatch.shift()!();
  }

  nowMs(): number {
    return this.#network.nowMs;
  }

  after(ms: number, act: () => void): () => void {
    let cancelled = false;
    this.#network.after(ms, () => this.run(() => void (cancelled || act())));
    return () => void (cancelled = true);
  }

  every(ms: number, act: () => void): () => void {
    let cancelled = false;
    const due = (): void => this.run(tick);
    const tick = (): void => {
      if (cancelled) return;
      this.#network.after(ms, due);
      act();
    };
    this.#network.after(ms, due);
    return () => void (cancelled = true);
  }

  afterBatch(act: () => void): void {
    this.#afterBatch.push(act);
  }

  #resume(): void {
    const waitMs = this.frozenUntilMs - this.nowMs();
    if (waitMs > 0) this.#network.after(waitMs + 1, () => this.#resume());
    else for (const act of this.#waiting.splice(0)) this.run(act);
  }
}
