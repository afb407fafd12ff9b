import * as crypto from "node:crypto";
import type { Entry, MissionEvent, Row } from "../../mission/events/index.ts";

/** `crypto.hash` is twice as fast on short text, and came with Node 20.12. */
const sha256: (text: string) => string = crypto.hash
  ? (text) => crypto.hash("sha256", text)
  : (text) => crypto.createHash("sha256").update(text).digest("hex");

/** What stands before a mission's first event in its chain. */
export const firstHash = (mission: string): string => sha256(`hilbert-fleet 1\n${mission}`);

/** One link of the chain. This is part of format 1, and can never change. */
export const nextHash = (previous: string, row: Omit<Row, "hash">): string =>
  sha256(
    `${previous}\n${row.seq}\n${row.atMs}\n${row.position}\n${row.cause}\n${row.type}\n${row.data}\n${row.source}`,
  );

export function rowOf(previousHash: string, { seq, atMs, source, position, cause, event }: Entry): Row {
  const { type, ...fields } = event;
  const row = { seq, type, data: JSON.stringify(fields), atMs, source, position, cause, hash: "" };
  row.hash = nextHash(previousHash, row);
  return row;
}

/** Throws when `data` is no JSON object. The fields are not checked against the event's schema. */
export function entryOf({ seq, atMs, source, position, cause, type, data }: Omit<Row, "hash">): Entry {
  const event = JSON.parse(data) as { type: string };
  event.type = type;
  return { seq, atMs, source, position, cause, event: event as MissionEvent };
}
