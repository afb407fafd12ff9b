import { InputError } from "../../core/input-error/index.ts";
import { type Entry, FORMAT_VERSION, type Message } from "../events/index.ts";
import { evolve } from "./evolve.ts";
import { objection } from "./objection.ts";
import { hasEnded, initialState, type MissionState, type WritableState } from "./state.ts";

export type Admission =
  | { readonly kind: "entry"; readonly entry: Entry; readonly state: MissionState }
  /** A repeat, an event that overtook an earlier one from its source, or one that came after the end. */
  | { readonly kind: "dropped" }
  | { readonly kind: "refused"; readonly why: string };

const DROPPED: Admission = { kind: "dropped" };

const newerFormat = (format: number): InputError =>
  new InputError({
    source: "The mission's log",
    problem: `a newer hfleet has taken the mission over (in format ${format})`,
    advice: "Upgrade hfleet",
  });

/**
 * Turns a stream of messages into a mission's log, and folds it. Every reader of one stream gets the same entries.
 *
 * A source's events are admitted only in their own order, each once. That takes one number for each source, and
 * works however late a repeat comes. A publisher therefore sends again whatever it does not see in the log.
 */
export class MissionLog {
  /** Undefined until the mission is created. */
  state: MissionState | undefined;
  readonly #positions = new Map<string, { last: number }>();

  /** How many events of this source are in the log. */
  positionOf(source: string): number {
    return this.#positions.get(source)?.last ?? 0;
  }

  /** Throws when a version with a newer format takes the mission over: to read on would skip events that count. */
  admit(message: Message, atMs: number): Admission {
    const { source, position, cause, event } = message;
    const known = this.#positions.get(source);
    if (position !== (known?.last ?? 0) + 1 || (this.state && hasEnded(this.state))) return DROPPED;
    const why = objection(this.state, message);
    if (why !== undefined) return { kind: "refused", why };
    if (event.type === "MissionUpgraded" && event.format > FORMAT_VERSION) throw newerFormat(event.format);
    if (known === undefined) this.#positions.set(source, { last: position });
    else known.last = position;
    const seq = (this.state?.seq ?? 0) + 1;
    const entry: Entry = { seq, atMs: Math.max(atMs, this.state?.atMs ?? atMs), source, position, cause, event };
    this.state = fold(this.state, entry);
    return { kind: "entry", entry, state: this.state };
  }
}

/**
 * Folds an entry that is known to belong to the log, such as a recorded one. Begin with `undefined`.
 * The state is changed in place, so only the caller that began it may fold into it.
 */
export function fold(state: MissionState | undefined, entry: Entry): MissionState {
  if (state !== undefined) {
    evolve(state as WritableState, entry);
    return state;
  }
  if (entry.event.type !== "MissionCreated") throw new RangeError(`A log cannot begin with ${entry.event.type}`);
  return initialState(entry.event, entry.atMs);
}
