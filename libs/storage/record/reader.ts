import type Database from "better-sqlite3";
import { type Compilable, sql } from "kysely";
import { InputError } from "../../core/input-error/index.ts";
import { type Entry, entryOf, FORMAT_VERSION, type Row } from "../../mission/events/index.ts";
import { checkPages } from "./database.ts";
import { damaged, withPlainErrors } from "./errors.ts";
import { type MissionStatus, queries } from "./tables.ts";

export interface RecordedMission {
  readonly id: string;
  readonly name: string;
  /** The newest format that its events may have. */
  readonly format: number;
  /** The version of the decision logic that it began under. */
  readonly logic: number;
  readonly clock: "wall" | "virtual";
  /** By the calendar, also for a mission on a virtual clock. */
  readonly startedAtMs: number;
  readonly status: MissionStatus;
  /** The number and the hash of the last event that was written. */
  readonly events: number;
  readonly digest: string;
  /** That of its stream. Null for a mission that came without a broker, by `simulate` or `import`. */
  readonly generation: number | null;
}

export interface SetAsideRow {
  readonly generation: number;
  readonly streamSeq: number;
  readonly atMs: number;
  readonly why: string;
  readonly body: string;
}

/** A page is read whole, so that a slow reader holds no transaction open and the write-ahead log can be emptied. */
const PAGE_ROWS = 1000;

const PARAMETER = sql<never>`?`;

const MISSIONS = queries
  .selectFrom("missions")
  .select(["id", "name", "format", "logic", "clock", "started_at_ms as startedAtMs"])
  .select(["status", "events", "digest", "generation"]);

const PAGE = queries
  .selectFrom("events")
  .select(["seq", "type", "data", "at_ms", "source", "position", "cause"])
  .where("mission", "=", PARAMETER)
  .where("seq", ">", PARAMETER)
  .orderBy("seq")
  .limit(sql.lit(PAGE_ROWS));

const HASH = sql<string>`lower(hex(hash))`.as("hash");

const HASHED_PAGE = PAGE.select(HASH);

const ONE_HASH = queries
  .selectFrom("events")
  .select(HASH)
  .where("mission", "=", PARAMETER)
  .where("seq", "=", PARAMETER);

const ONE_MISSION = MISSIONS.where("id", "=", PARAMETER);

const UNDER_WAY = MISSIONS.where("status", "=", "unfinished").where("generation", "is not", null);

type Values = [number, string, string, number, string, number, number, string];

/** Reads a record, also while it is being written. Every fault of the file is an InputError. */
export class RecordReader {
  readonly file: string;
  protected readonly database: Database.Database;
  readonly #statements = new WeakMap<Compilable, Database.Statement>();

  constructor(file: string, database: Database.Database) {
    this.file = file;
    this.database = database;
  }

  /** In the order in which they came into this database. */
  missions(): RecordedMission[] {
    return this.#all(MISSIONS.orderBy(sql`rowid`));
  }

  /** The missions that came from a broker and have not ended. */
  underWay(): RecordedMission[] {
    return this.#all(UNDER_WAY);
  }

  find(id: string): RecordedMission | undefined {
    return this.#all<RecordedMission>(ONE_MISSION, id)[0];
  }

  /** The mission with this id, or else the latest with this name. Without either, the latest of all. */
  mission(idOrName?: string): RecordedMission {
    const latest = (idOrName === undefined ? MISSIONS : MISSIONS.where("name", "=", idOrName)).orderBy(sql`rowid desc`);
    const mission = (idOrName && this.find(idOrName)) || this.#all<RecordedMission>(latest.limit(1))[0];
    const source = this.file;
    if (mission === undefined && idOrName === undefined)
      throw new InputError({ source, problem: "it holds no mission" });
    if (mission === undefined)
      throw new InputError({
        source,
        problem: `it holds no mission ${JSON.stringify(idOrName)}`,
        advice: "`hfleet missions` lists those that it holds",
      });
    if (mission.format <= FORMAT_VERSION) return mission;
    const problem = `a newer hfleet recorded mission ${mission.id} (in format ${mission.format})`;
    throw new InputError({ source, problem, advice: "Upgrade hfleet" });
  }

  /** The rows as they stand, unchecked, up to the last one committed by the time that reading gets there. */
  rows(id: string, fromSeq = -Infinity): Generator<Row> {
    return this.#paged(HASHED_PAGE, id, fromSeq, ([seq, type, data, atMs, source, position, cause, hash]) => {
      return { seq, type, data, atMs, source, position, cause, hash };
    });
  }

  /** Entries that are fit to fold. A gap, or a row that is no JSON, is an InputError. Hashes are not checked. */
  entries(id: string, fromSeq = 1): Generator<Entry> {
    let expected = Math.max(1, fromSeq);
    return this.#paged(PAGE, id, expected, ([seq, type, data, atMs, source, position, cause]) => {
      if (seq !== expected++) throw damaged(this.file, "it is missing", `event ${expected - 1} of mission ${id}`);
      try {
        return entryOf({ seq, type, data, atMs, source, position, cause });
      } catch {
        throw damaged(this.file, "its data is not a JSON object", `event ${seq} of mission ${id}`);
      }
    });
  }

  hashAt(id: string, seq: number): string | undefined {
    return this.#all<{ hash: string }>(ONE_HASH, id, seq)[0]?.hash;
  }

  setAside(id: string): SetAsideRow[] {
    const columns = ["generation", "stream_seq as streamSeq", "at_ms as atMs", "why", "body"] as const;
    const rows = queries.selectFrom("set_aside").select(columns).where("mission", "=", id);
    return this.#all(rows.orderBy("generation").orderBy("stream_seq"));
  }

  close(): void {
    this.database.close();
  }

  /** A query has either its own values, or only `?`s that are filled when it is run. */
  protected prepared(query: Compilable): Database.Statement {
    let statement = this.#statements.get(query);
    if (statement === undefined) {
      const { sql, parameters } = query.compile();
      statement = this.database.prepare(sql);
      this.#statements.set(query, parameters.length > 0 ? statement.bind(...parameters) : statement);
    }
    return statement;
  }

  #all<Result>(query: Compilable, ...parameters: unknown[]): Result[] {
    return withPlainErrors(this.file, () => this.prepared(query).all(...parameters) as Result[]);
  }

  *#paged<Item>(query: Compilable, id: string, fromSeq: number, itemOf: (values: Values) => Item): Generator<Item> {
    const written = this.find(id)?.events ?? 0;
    for (let after = fromSeq - 1; ;) {
      const page = withPlainErrors(this.file, () => this.prepared(query).raw().all(id, after) as Values[]);
      for (const values of page) yield itemOf(values);
      after = page.at(-1)?.[0] ?? after;
      if (page.length === PAGE_ROWS) continue;
      // A garbled key ends SQLite's scan without an error.
      if (after < written) withPlainErrors(this.file, () => checkPages(this.database, this.file));
      return;
    }
  }
}
