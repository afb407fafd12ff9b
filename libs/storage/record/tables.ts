import { DummyDriver, Kysely, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from "kysely";

export type MissionStatus = "unfinished" | "completed" | "failed" | "aborted";

interface Tables {
  missions: {
    id: string;
    name: string;
    format: number;
    logic: number;
    clock: "wall" | "virtual";
    started_at_ms: number;
    status: MissionStatus;
    events: number;
    digest: string;
    generation: number | null;
  };
  events: {
    mission: string;
    seq: number;
    type: string;
    data: string;
    at_ms: number;
    source: string;
    position: number;
    cause: number;
    hash: Buffer;
  };
  set_aside: { mission: string; generation: number; stream_seq: number; at_ms: number; why: string; body: string };
}

/**
 * Kysely writes the SQL, and better-sqlite3 prepares each statement once. Kysely's own driver prepares it anew for
 * every call and is asynchronous, which neither a million inserts nor a generator of entries can afford.
 */
export const queries = new Kysely<Tables>({
  dialect: {
    createAdapter: () => new SqliteAdapter(),
    createDriver: () => new DummyDriver(),
    createIntrospector: (database) => new SqliteIntrospector(database),
    createQueryCompiler: () => new SqliteQueryCompiler(),
  },
});
