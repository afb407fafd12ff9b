import { existsSync } from "node:fs";
import * as Effect from "effect/Effect";
import { quoted } from "../../../libs/core/text/index.ts";
import { openReader, type RecordedMission, type RecordReader } from "../../../libs/storage/record/index.ts";
import { NotFound, Unavailable } from "../api/problems.ts";

/** The database, which may not exist yet. */
export class Records {
  readonly file: string;
  #copy: RecordReader | undefined;

  constructor(file: string) {
    this.file = file;
  }

  /**
   * Each use closes its connection: a recorder that is not the last to close cannot move its write-ahead log into the
   * file. A reader with no such log beside it is a copy in memory, of a database in a read-only folder, and is kept.
   */
  read<Value>(use: (reader: RecordReader) => Value): Value {
    const reader = this.#copy ?? openReader(this.file);
    if (!existsSync(`${this.file}-wal`)) this.#copy = reader;
    try {
      return use(reader);
    } finally {
      if (reader !== this.#copy) reader.close();
    }
  }

  missions(): Effect.Effect<RecordedMission[], Unavailable> {
    return this.#ask([], (reader) => reader.missions().reverse());
  }

  mission(id: string): Effect.Effect<RecordedMission, NotFound | Unavailable> {
    const found = this.#ask(undefined, (reader) => reader.find(id) && reader.mission(id));
    const message = `The record holds no mission ${quoted(id)}.`;
    return Effect.flatMap(found, (mission) => (mission ? Effect.succeed(mission) : new NotFound({ message })));
  }

  close(): void {
    this.#copy?.close();
    this.#copy = undefined;
  }

  #ask<Value>(withoutFile: Value, use: (reader: RecordReader) => Value): Effect.Effect<Value, Unavailable> {
    return Effect.try({
      try: () => (existsSync(this.file) ? this.read(use) : withoutFile),
      catch: (error) => new Unavailable({ message: (error as Error).message }),
    });
  }
}
