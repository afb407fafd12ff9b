import { InputError } from "../../core/input-error/index.ts";
import { decodeMessage, encodeMessage, entryOf } from "../../mission/events/index.ts";
import { MissionLog, type MissionState } from "../../mission/state/index.ts";
import type { LineFile } from "../read-file/index.ts";
import { type Head, readRows } from "./read-jsonl.ts";

/**
 * Reads a whole `jsonl` export, and gives the mission as it stands at the end. Anyone can compute hashes, so each event
 * must also pass what a service asks of one from the broker. Throws `InputError`.
 */
export function checkExport(file: LineFile): { readonly head: Head; readonly state: MissionState } {
  const log = new MissionLog();
  let last: Head | undefined;
  for (const { head, line, row } of readRows(file)) {
    last = head;
    const refuse = (problem: string): InputError =>
      new InputError({ source: file.path, place: `line ${line}`, problem: `event ${row.seq} ${problem}` });
    const message = decodeMessage(encodeMessage(entryOf(row)));
    if (typeof message === "string") throw refuse(`is malformed: ${message}`);
    const admission = log.admit(message, row.atMs);
    if (admission.kind === "refused") throw refuse(`does not fit the mission: ${admission.why}`);
    if (admission.kind === "dropped") throw refuse("is out of its source's order, or comes after the end");
  }
  return { head: last!, state: log.state! };
}
