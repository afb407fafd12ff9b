import * as Effect from "effect/Effect";
import { InputError } from "../../libs/core/input-error/index.ts";
import type { Entry } from "../../libs/mission/events/index.ts";
import { type Bus, type BusError, pollStreams, restoreStream } from "../../libs/nats/mission-log/index.ts";
import { firstHash, nextHash, type RecordedMission, type RecordWriter } from "../../libs/storage/record/index.ts";
import type { Batches } from "./batches.ts";
import type { Recording } from "./recording.ts";

/** A half-made stream may be another recorder's work in progress. It is given up after so many rounds without any. */
const STALLED_ROUNDS = 5;

/** After so many rebuilds that brought no new event, the fault is not one that rebuilding mends. */
const MOST_REBUILDS = 3;

/** Finds unfinished missions whose streams are lost or cut short, and makes new streams for them from the record. */
export class Rebuilder {
  /** The missions that cannot be rebuilt, and why. */
  readonly faults = new Map<string, InputError>();
  readonly #store: RecordWriter;
  readonly #batches: Batches;
  readonly #only: string | undefined;
  readonly #stalls = new WeakMap<Recording, { readonly seq: number | undefined; rounds: number }>();
  readonly #tries = new Map<string, { readonly events: number; readonly count: number }>();

  constructor(store: RecordWriter, batches: Batches, only: string | undefined) {
    this.#store = store;
    this.#batches = batches;
    this.#only = only;
  }

  readonly round: Effect.Effect<void, BusError, Bus> = Effect.gen(this, function* () {
    // The record is read before the broker is asked, so that a mission which begins in between does not seem lost.
    const underWay = this.#store.underWay().filter(({ id }) => id === (this.#only ?? id) && !this.faults.has(id));
    if (underWay.length === 0) return;
    const streams = yield* pollStreams;
    for (const { id, generation } of underWay) {
      const listed = streams.some((stream) => stream.mission === id && stream.generation >= generation!);
      const own = [...this.#batches.recordings].filter(
        ({ mission }) => mission.mission === id && mission.generation === generation,
      );
      if (listed && !own.some((recording) => this.#isBroken(recording))) continue;
      // What is still in memory from the lost stream belongs in the record, and in the new stream.
      if (this.#batches.commit()) yield* Effect.annotateLogs(this.#rebuild(id, generation! + 1), { mission: id });
    }
  });

  #isBroken(recording: Recording): boolean {
    if (!recording.isIncomplete) return false;
    const { state, generation } = recording.mission;
    if (recording.contradicts || generation === (state?.generation ?? 1)) return true;
    const stall = this.#stalls.get(recording);
    if (stall !== undefined && stall.seq === state?.seq) return ++stall.rounds >= STALLED_ROUNDS;
    this.#stalls.set(recording, { seq: state?.seq, rounds: 1 });
    return false;
  }

  #rebuild(id: string, generation: number): Effect.Effect<void, BusError, Bus> {
    const store = this.#store;
    return Effect.gen(this, function* () {
      const problem = this.#whyNotRebuilt(store.mission(id));
      if (problem !== undefined) {
        const fault = new InputError({ source: store.file, place: `mission ${id}`, problem, advice: "Audit it" });
        this.faults.set(id, fault);
        return yield* Effect.logError(`The mission's stream cannot be rebuilt. ${fault.message}`);
      }
      const record = store.atomically(() => {
        const record = store.mission(id);
        if (record.status !== "unfinished" || record.generation! >= generation) return undefined;
        store.raiseGeneration(id, generation);
        return record;
      });
      if (record === undefined) return;
      yield* Effect.logWarning(
        `The broker has lost the mission's log: rebuilding it from ${record.events} recorded events`,
      );
      yield* restoreStream({ mission: id, generation }, restoredLog(store, record, generation));
      const tries = this.#tries.get(id);
      this.#tries.set(id, { events: record.events, count: tries?.events === record.events ? tries.count + 1 : 1 });
    });
  }

  /** Robots must not be driven by a record that has been altered. */
  #whyNotRebuilt({ id, events, digest }: RecordedMission): string | undefined {
    const tries = this.#tries.get(id);
    if (tries?.events === events && tries.count >= MOST_REBUILDS)
      return `its log did not come back whole in ${tries.count} rebuilds`;
    let hash = firstHash(id);
    for (const row of this.#store.rows(id)) if (row.seq <= events) hash = nextHash(hash, row);
    return hash === digest ? undefined : "its recorded events do not match its digest";
  }
}

function* restoredLog(store: RecordWriter, record: RecordedMission, generation: number): Generator<Entry> {
  let position = 1;
  for (const entry of store.entries(record.id)) {
    // Whatever comes later is from a second recorder's copy, which is ahead of this one.
    if (entry.seq > record.events) break;
    if (entry.source === "recorder") position++;
    yield entry;
  }
  const event = { type: "LogRestored", generation } as const;
  yield { seq: record.events + 1, atMs: Date.now(), source: "recorder", position, cause: 0, event };
}
