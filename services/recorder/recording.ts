import type { Entry, Row } from "../../libs/mission/events/index.ts";
import type { SetAside } from "../../libs/nats/mission-log/index.ts";
import type { HostedMission } from "../../libs/nats/service-host/index.ts";
import {
  firstHash,
  RecordConflict,
  type RecordWriter,
  rowOf,
  type SetAsideRow,
} from "../../libs/storage/record/index.ts";

export const BATCH_ROWS = 5000;

/** Further ones are only counted and logged, so that a faulty publisher cannot fill the disk. */
const SET_ASIDE_PER_STREAM = 10_000;
const SET_ASIDE_CHARACTERS = 2000;

/** What one stream has brought that is not in the record yet. Nothing leaves it before its commit. */
export class Recording {
  readonly mission: HostedMission;
  readonly rows: Row[] = [];
  /** Set when the stream and the record disagree. Nothing more is then written from this stream. */
  conflict: RecordConflict | undefined;
  closed = false;
  readonly #store: RecordWriter;
  readonly #recordedAtFirst: number;
  #setAside: SetAsideRow[] = [];
  #setAsideCount = 0;
  #hash: string;

  constructor(store: RecordWriter, mission: HostedMission) {
    this.mission = mission;
    this.#store = store;
    this.#hash = firstHash(mission.mission);
    this.#recordedAtFirst = eventsRecorded(store, mission.mission);
  }

  get isEmpty(): boolean {
    return this.rows.length === 0 && this.#setAside.length === 0;
  }

  /** Whether the stream is known to differ from the record, or to have lost its end. */
  get contradicts(): boolean {
    return this.conflict !== undefined || this.mission.rewound;
  }

  /** Whether the whole stream has been read, and it is not the record's log, or only a part of it. */
  get isIncomplete(): boolean {
    const { reading, state, generation } = this.mission;
    if (this.contradicts) return true;
    return !reading && ((state?.seq ?? 0) < this.#recordedAtFirst || (state?.generation ?? 1) < generation);
  }

  add(entry: Entry): void {
    if (this.conflict !== undefined) return;
    const row = rowOf(this.#hash, entry);
    this.#hash = row.hash;
    // Of what was recorded before, the last row is enough to compare: its hash stands for all the others.
    if (row.seq >= this.#recordedAtFirst) this.rows.push(row);
  }

  addSetAside({ streamSeq, atMs, why, text }: SetAside): void {
    if (++this.#setAsideCount > SET_ASIDE_PER_STREAM) return;
    // A slice alone would keep the whole message in memory.
    const body = Buffer.from(text.slice(0, SET_ASIDE_CHARACTERS)).toString();
    this.#setAside.push({ generation: this.mission.generation, streamSeq, atMs, why, body });
  }

  /** Commits one batch. It throws when the database cannot be written, and then keeps the batch. */
  commit(): void {
    const { mission: id, generation } = this.mission;
    const batch = this.rows.slice(0, BATCH_ROWS);
    try {
      this.#store.atomically(() => {
        const recorded = this.#store.find(id)?.generation ?? generation;
        // The stream was rebuilt without these events, and the mission has gone on from there.
        if (recorded > generation) return;
        this.#store.appendChained(id, batch, generation);
        if (recorded < generation) this.#store.raiseGeneration(id, generation);
        for (const row of this.#setAside) this.#store.addSetAside(id, row);
      });
      this.rows.splice(0, batch.length);
    } catch (error) {
      if (!(error instanceof RecordConflict)) throw error;
      this.mission.log("error", `The stream differs from the record, which stands. ${error.message}`);
      this.conflict = error;
      this.rows.length = 0;
    }
    this.#setAside = [];
  }
}

/** 0 when the database cannot be read at present. Every row is then compared as it is written. */
function eventsRecorded(store: RecordWriter, id: string): number {
  try {
    return store.find(id)?.events ?? 0;
  } catch {
    return 0;
  }
}
