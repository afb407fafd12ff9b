import { BEAT_MS } from "../link/index.ts";

/**
 * The time in which a robot could have been heard. It moves on only with dispatch's heartbeats, which cross the broker
 * as reports do, and never by much at once. So it stops while this process, the broker or dispatch is stalled.
 */
export class ListeningClock {
  nowMs = 0;
  #lastBeatMs: number | undefined;

  beat(wallMs: number): void {
    this.nowMs += Math.min(Math.max(wallMs - (this.#lastBeatMs ?? wallMs), 0), 1.5 * BEAT_MS);
    this.#lastBeatMs = wallMs;
  }
}
