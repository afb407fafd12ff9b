import { type ColumnDefinitionBuilder, type Compilable, sql } from "kysely";
import { queries } from "./tables.ts";

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();

/** A database's `user_version` is the number of these that it has had. Add to the end, and change none. */
export const MIGRATIONS: readonly (() => Compilable[])[] = [
  () => [
    queries.schema
      .createTable("missions")
      .addColumn("id", "text", (column) => column.notNull().primaryKey())
      .addColumn("name", "text", required)
      .addColumn("format", "integer", required)
      .addColumn("logic", "integer", required)
      .addColumn("clock", "text", required)
      .addColumn("started_at_ms", "integer", required)
      .addColumn("status", "text", required)
      .addColumn("events", "integer", required)
      .addColumn("digest", "text", required)
      .addColumn("generation", "integer"),
    queries.schema
      .createTable("events")
      .addColumn("mission", "text", required)
      .addColumn("seq", "integer", required)
      .addColumn("type", "text", required)
      .addColumn("data", "text", required)
      .addColumn("at_ms", "integer", required)
      .addColumn("source", "text", required)
      .addColumn("position", "integer", required)
      .addColumn("cause", "integer", required)
      .addColumn("hash", "blob", required)
      .addPrimaryKeyConstraint("events_key", ["mission", "seq"])
      .modifyEnd(sql`without rowid`),
    queries.schema
      .createTable("set_aside")
      .addColumn("mission", "text", required)
      .addColumn("generation", "integer", required)
      .addColumn("stream_seq", "integer", required)
      .addColumn("at_ms", "integer", required)
      .addColumn("why", "text", required)
      .addColumn("body", "text", required)
      .addPrimaryKeyConstraint("set_aside_key", ["mission", "generation", "stream_seq"]),
  ],
];
