import type { MissionEvent } from "./events.ts";
import type { Entry } from "./message.ts";
import { lifted, storedForm } from "./stored-form.ts";

/** An event as the table `events` holds it. */
export interface Row {
  readonly seq: number;
  readonly type: string;
  /** The event's other fields, as JSON text. The hash is over this very text. */
  readonly data: string;
  readonly atMs: number;
  readonly source: string;
  readonly position: number;
  readonly cause: number;
  /** SHA-256 in lower-case hexadecimal. That of a mission's last event is the mission's digest. */
  readonly hash: string;
}

/** The row's event is in the newest shape. Throws when `data` is no JSON object. Its fields are not checked. */
export function entryOf({ seq, atMs, source, position, cause, type, data }: Omit<Row, "hash">): Entry {
  const stored = JSON.parse(data) as { type: string };
  stored.type = type;
  return { seq, atMs, source, position, cause, event: lifted(stored) as MissionEvent };
}

/** The row that holds an entry, with its event as it was first written. The hash is left empty. */
export function unhashedRowOf({ seq, atMs, source, position, cause, event }: Entry): Row {
  const { type, ...fields } = storedForm(event);
  return { seq, type, data: JSON.stringify(fields), atMs, source, position, cause, hash: "" };
}
