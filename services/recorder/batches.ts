import type { HostedMission, MissionHandler } from "../../libs/nats/service-host/index.ts";
import type { RecordWriter } from "../../libs/storage/record/index.ts";
import { BATCH_ROWS, Recording } from "./recording.ts";

const BATCH_MS = 100;
const RETRY_MS = 250;
const REMIND_MS = 30_000;

/** With this many events waiting for the database, the rest wait at the broker. */
const HELD_ROWS = 100_000;

/** Decides when recordings are committed, and waits out a database that cannot be written. */
export class Batches {
  readonly recordings = new Set<Recording>();
  /** Why the last commit failed. */
  trouble: string | undefined;
  readonly #store: RecordWriter;
  #timer: NodeJS.Timeout | undefined;
  #saidAtMs = 0;

  constructor(store: RecordWriter) {
    this.#store = store;
  }

  get waiting(): number {
    return [...this.recordings].reduce((sum, { rows }) => sum + rows.length, 0);
  }

  attach(mission: HostedMission): MissionHandler {
    for (const earlier of this.recordings)
      if (earlier.mission.mission === mission.mission && earlier.isEmpty) this.recordings.delete(earlier);
    const recording = new Recording(this.#store, mission);
    this.recordings.add(recording);
    return {
      onEntry: (_, entry) => {
        recording.add(entry);
        // A lost move can be learnt again from its robot. An order, such as a stop, that is lost with the broker's files cannot.
        const isOrder = mission.caughtUp && entry.source.startsWith("operator/");
        if ((isOrder || recording.rows.length >= BATCH_ROWS) && this.trouble === undefined) this.commit();
        else this.#commitIn(BATCH_MS);
      },
      onSetAside: (setAside) => {
        recording.addSetAside(setAside);
        this.#commitIn(BATCH_MS);
      },
      isFull: () => recording.rows.length >= HELD_ROWS,
      close: () => {
        recording.closed = true;
        this.commit();
      },
    };
  }

  /** Commits all that waits. False when the database would not take it: it is then tried again, for ever. */
  commit(): boolean {
    this.stop();
    let failed = false;
    for (const recording of this.recordings) {
      try {
        while (!recording.isEmpty) recording.commit();
        if (recording.closed && !recording.contradicts) this.recordings.delete(recording);
      } catch (error) {
        this.#complain(recording.mission, (error as Error).message);
        failed = true;
        break;
      }
      if (this.trouble !== undefined) recording.mission.log("warning", "The recorder writes again, and has caught up");
    }
    if (failed) this.#commitIn(RETRY_MS);
    else this.trouble = undefined;
    return !failed;
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #commitIn(ms: number): void {
    this.#timer ??= setTimeout(() => this.commit(), ms);
  }

  #complain(mission: HostedMission, trouble: string): void {
    if (trouble === this.trouble && Date.now() - this.#saidAtMs < REMIND_MS) return;
    this.trouble = trouble;
    this.#saidAtMs = Date.now();
    mission.log("warning", `The recorder waits, with ${this.waiting} events to write. ${trouble}`);
  }
}
