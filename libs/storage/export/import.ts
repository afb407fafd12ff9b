import { InputError } from "../../core/input-error/index.ts";
import type { Row } from "../../mission/events/index.ts";
import { type LineFile, openLines } from "../read-file/index.ts";
import { openWriter, type RecordedMission, type RecordWriter } from "../record/index.ts";
import { checkExport } from "./check-export.ts";
import { type Head, readRows } from "./read-jsonl.ts";

interface Imported {
  readonly mission: RecordedMission;
  /** How many events the database did not have. */
  readonly added: number;
}

/** A recorder that shares the database waits for one batch at most. */
const BATCH_ROWS = 5000;

/** The whole file is checked before the database is opened. Throws `InputError`. */
export function importMission(path: string, databaseFile: string): Imported {
  const file = openLines(path);
  try {
    const { head } = checkExport(file);
    const writer = openWriter(databaseFile);
    try {
      const before = writer.find(head.mission);
      if (before !== undefined) checkAgainst(before, file, writer);
      if (head.record.events > (before?.events ?? 0)) copy(file, head, writer);
      const mission = writer.mission(head.mission);
      return { mission, added: Math.max(0, head.record.events - (before?.events ?? 0)) };
    } finally {
      writer.close();
    }
  } finally {
    file.close();
  }
}

function checkAgainst(recorded: RecordedMission, file: LineFile, writer: RecordWriter): void {
  const rows = writer.rows(recorded.id);
  for (const { line, row } of readRows(file)) {
    const refuse = (problem: string): InputError =>
      new InputError({ source: file.path, place: `line ${line}`, problem, advice: "Import it with another --data" });
    if (row.seq <= recorded.events) {
      if (rows.next().value?.hash === row.hash) continue;
      throw refuse(`${writer.file} has another event ${row.seq} for mission ${recorded.id}`);
    }
    if (recorded.generation === null) return;
    throw refuse(`mission ${recorded.id} is being recorded in ${writer.file}, which has not come this far`);
  }
}

function copy(file: LineFile, { mission, record }: Head, writer: RecordWriter): void {
  const batch: Row[] = [];
  for (const { row } of readRows(file))
    if (batch.push(row) === BATCH_ROWS || row.seq === record.events)
      writer.appendRows(mission, batch.splice(0), record);
}
