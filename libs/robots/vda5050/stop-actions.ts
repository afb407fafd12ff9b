import type { VehicleState } from "./incoming.ts";
import type { ActionType, MessageWriter } from "./outgoing.ts";

/** Each action adds to the vehicle's state, so one that has no effect is repeated ever less often. */
const REPEATS_MS = [1000, 1000, 1000, 2000, 5000];
/** A request to pause that a state from this much later does not show has been lost. */
const ANSWER_MS = 5000;

type StopAction = Exclude<ActionType, "stateRequest">;

/** Repeats pauses and cancels for as long as they are wanted, and knows whose pause a vehicle is in. */
export class StopActions {
  /** `earlier` is a pause whose start this run did not see. An earlier run may have asked for it. */
  pause: "none" | "own" | "earlier" | "foreign" = "none";
  readonly #writer: MessageWriter;
  readonly #tries = new Map<StopAction, { readonly sinceMs: number; count: number; dueMs: number }>();
  /** Each request explains one pause. */
  #pausesAsked = { count: 0, lastMs: 0 };
  #seenUnpaused = false;

  constructor(writer: MessageWriter) {
    this.#writer = writer;
  }

  note({ paused }: VehicleState, nowMs: number): void {
    const asked = this.#pausesAsked;
    if (!paused) {
      [this.pause, this.#seenUnpaused] = ["none", true];
      if (nowMs - asked.lastMs > ANSWER_MS) asked.count = 0;
    } else if (this.pause === "none") {
      this.pause = asked.count > 0 ? "own" : this.#seenUnpaused ? "foreign" : "earlier";
      asked.count = Math.max(asked.count - 1, 0);
    }
  }

  /** Says whether an action is wanted now, and gives the time for which it has been. */
  want(action: StopAction, wanted: boolean, nowMs: number): number {
    if (!wanted) {
      this.#tries.delete(action);
      return 0;
    }
    const tries = this.#tries.get(action) ?? { sinceMs: nowMs, count: 0, dueMs: nowMs };
    this.#tries.set(action, tries);
    if (nowMs >= tries.dueMs) {
      tries.dueMs = nowMs + (REPEATS_MS[tries.count++] ?? REPEATS_MS.at(-1)!);
      if (action === "startPause") this.#pausesAsked = { count: this.#pausesAsked.count + 1, lastMs: nowMs };
      this.#writer.action(action);
    }
    return nowMs - tries.sinceMs;
  }

  /** Sends each wanted action again at once, for a vehicle that may have missed them. */
  resetRepeats(): void {
    this.#tries.clear();
  }
}
