import { sql } from "kysely";
import { type Entry, entryOf, FORMAT_VERSION, type Row } from "../../mission/events/index.ts";
import { firstHash, nextHash, rowOf } from "./chain.ts";
import { withPlainErrors, RecordConflict } from "./errors.ts";
import { RecordReader, type SetAsideRow } from "./reader.ts";
import { type MissionStatus, queries } from "./tables.ts";

const PARAMETER = sql<never>`?`;

const INSERT_EVENT = queries.insertInto("events").values({
  mission: PARAMETER,
  seq: PARAMETER,
  type: PARAMETER,
  data: PARAMETER,
  at_ms: PARAMETER,
  source: PARAMETER,
  position: PARAMETER,
  cause: PARAMETER,
  hash: sql`unhex(?)`,
});

const ADVANCE_MISSION = queries
  .updateTable("missions")
  .set({ status: PARAMETER, events: PARAMETER, digest: PARAMETER, format: sql`max(format, ?)` })
  .where("id", "=", PARAMETER);

const ENDINGS = new Map<string, MissionStatus>([
  ["MissionCompleted", "completed"],
  ["MissionFailed", "failed"],
  ["MissionAborted", "aborted"],
]);

/** What a mission's row takes from elsewhere than its events. */
interface Origin {
  /** The default is this version's. */
  readonly format?: number | undefined;
  readonly generation?: number;
  readonly startedAtMs?: number | undefined;
}

/**
 * Each write is one transaction, and on the disk when it returns. To write the same again changes nothing. Writes throw
 * RecordConflict when the record says otherwise, and StoreUnavailable when they can be tried again later.
 */
export class RecordWriter extends RecordReader {
  /** How long a write blocks the process while another holds the lock. It begins at 5 s. */
  waitForLock(ms: number): void {
    this.database.pragma(`busy_timeout = ${ms}`);
  }

  /** Makes one transaction of all the writes in `act`. */
  atomically<A>(act: () => A): A {
    return withPlainErrors(this.file, () => this.database.transaction(act).immediate());
  }

  /** `entries` are consecutive, and begin no later than just after the recorded ones. */
  append(id: string, entries: readonly Entry[]): void {
    this.#extend(id, entries, {}, rowOf);
  }

  /** The same for rows whose hashes are made already, by `rowOf`. `generation` is that of the stream they came from. */
  appendChained(id: string, rows: readonly Row[], generation: number): void {
    const [first] = rows;
    this.#extend(id, rows, { generation }, (previous, row) => (row === first ? this.#checked(id, previous, row) : row));
  }

  /**
   * The same for rows from elsewhere, such as an export. Each hash is checked, and so the digest is kept.
   * `startedAtMs` dates a mission on a virtual clock, whose events do not. The default is now.
   */
  appendRows(id: string, rows: readonly Row[], { format, startedAtMs }: Omit<Origin, "generation"> = {}): void {
    this.#extend(id, rows, { format, startedAtMs }, (previous, row) => this.#checked(id, previous, row));
  }

  addSetAside(mission: string, { generation, streamSeq, atMs, why, body }: SetAsideRow): void {
    const row = { mission, generation, stream_seq: streamSeq, at_ms: atMs, why, body };
    const insert = queries.insertInto("set_aside").values(row);
    this.atomically(() => this.prepared(insert.onConflict((conflict) => conflict.doNothing())).run());
  }

  /** From now on, only entries from this generation of the mission's stream, or from a later one, belong in the record. */
  raiseGeneration(id: string, generation: number): void {
    const update = queries.updateTable("missions").set({ generation }).where("id", "=", id);
    this.atomically(() => this.prepared(update.where("generation", "<", generation)).run());
  }

  #extend<Item extends { readonly seq: number }>(
    id: string,
    items: readonly Item[],
    origin: Origin,
    toRow: (previousHash: string, item: Item) => Row,
  ): void {
    if (items.length === 0) return;
    const { format = FORMAT_VERSION } = origin;
    this.atomically(() => {
      const head = this.find(id);
      const recorded = head?.events ?? 0;
      let status = head?.status ?? "unfinished";
      let seq = items[0]!.seq - 1;
      let hash = seq === 0 ? firstHash(id) : this.hashAt(id, seq);
      if (hash === undefined) throw this.#conflict(id, seq + 1, `the record stops before it, at event ${recorded}`);
      const insert = this.prepared(INSERT_EVENT);
      for (const item of items) {
        if (item.seq !== ++seq) throw this.#conflict(id, item.seq, `it comes where event ${seq} should`);
        const row = toRow(hash, item);
        hash = row.hash;
        if (seq <= recorded) {
          if (hash !== this.hashAt(id, seq)) throw this.#conflict(id, seq, "another event is recorded in its place");
          continue;
        }
        if (status !== "unfinished") throw this.#conflict(id, seq, "the mission has ended before it");
        if (seq === 1) this.#addMission(id, row, origin);
        insert.run(id, seq, row.type, row.data, row.atMs, row.source, row.position, row.cause, hash);
        status = ENDINGS.get(row.type) ?? status;
      }
      if (seq > recorded) this.prepared(ADVANCE_MISSION).run(status, seq, hash, format, id);
    });
  }

  #addMission(id: string, first: Row, { generation, format = FORMAT_VERSION, startedAtMs = Date.now() }: Origin): void {
    const { event, atMs } = entryOf(first);
    if (event.type !== "MissionCreated") throw this.#conflict(id, 1, "a mission begins with MissionCreated");
    const { name, logic, clock } = event;
    const started_at_ms = clock === "wall" ? atMs : startedAtMs;
    const row = { id, name, format, logic, clock, started_at_ms, generation: generation ?? null };
    this.prepared(queries.insertInto("missions").values({ ...row, status: "unfinished", events: 0, digest: "" })).run();
  }

  #checked(id: string, previousHash: string, row: Row): Row {
    if (nextHash(previousHash, row) === row.hash) return row;
    throw this.#conflict(id, row.seq, "its hash does not follow from the event before");
  }

  #conflict(id: string, seq: number, problem: string): RecordConflict {
    return new RecordConflict({ source: this.file, place: `event ${seq} of mission ${id}`, problem });
  }
}
