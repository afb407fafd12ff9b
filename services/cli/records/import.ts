import { count, printable } from "../../../libs/core/text/index.ts";
import { importMission } from "../../../libs/storage/export/index.ts";
import { databaseIn } from "../../../libs/storage/record/index.ts";
import type { Outcome } from "../framework/command.ts";

export function importRecord({ file, data }: { readonly file: string; readonly data: string }): Outcome {
  const database = databaseIn(data);
  const { mission, added } = importMission(file, database);
  const { id, status, events, digest } = mission;
  const done =
    added === 0
      ? `${printable(database)} has mission ${id} already`
      : `Imported ${count(added, "event")} of mission ${id} into ${printable(database)}`;
  return { json: { mission: id, status, events, added, digest }, text: `${done} (${status})\nDigest ${digest}` };
}
