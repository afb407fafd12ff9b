import { InputError } from "../../../libs/core/input-error/index.ts";
import { type Entry, isMissionEvent } from "../../../libs/mission/events/index.ts";
import { fold, hasEnded, type MissionState, objection } from "../../../libs/mission/state/index.ts";
import type { RecordReader } from "../../../libs/storage/record/index.ts";

export interface MomentOptions {
  readonly at: number | undefined;
  readonly event: number | undefined;
}

/** A mission's entries up to a moment, or all of them. `fold` must be given each before the next is taken. */
export class Moments {
  #state: MissionState | undefined;
  readonly #reader: RecordReader;
  readonly #id: string;

  constructor(reader: RecordReader, id: string) {
    this.#reader = reader;
    this.#id = id;
  }

  get state(): MissionState {
    if (this.#state === undefined) throw this.#damaged(1, "it is missing");
    return this.#state;
  }

  *entries({ at, event }: MomentOptions): Generator<Entry> {
    if (at !== undefined && event !== undefined)
      throw new InputError({ source: "--at", problem: "--event names a moment too", advice: "Give one of them" });
    for (const entry of this.#reader.entries(this.#id)) {
      // Times are shown to the millisecond, and a time that was shown must find its event.
      if (this.#state && Math.round(entry.atMs - this.#state.createdAtMs) > (at ?? Infinity) * 1000 + 1e-6) return;
      yield entry;
      if (entry.seq === event) return;
    }
    const { seq } = this.state;
    if (event === undefined) return;
    const problem = `mission ${this.#id} ${hasEnded(this.state) ? "ends with" : "has got no further than"} event ${seq}`;
    throw new InputError({ source: "--event", problem });
  }

  fold(entry: Entry): MissionState {
    const isWellFormed = isMissionEvent(entry.event);
    const why = isWellFormed ? objection(this.#state, entry) : "it is no event";
    if (why !== undefined) throw this.#damaged(entry.seq, why);
    return (this.#state = fold(this.#state, entry));
  }

  #damaged(seq: number, why: string): InputError {
    return new InputError({
      source: this.#reader.file,
      place: `event ${seq} of mission ${this.#id}`,
      problem: `the record is damaged (${why})`,
      advice: "`hfleet audit` says more",
    });
  }
}
