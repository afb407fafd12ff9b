import * as crypto from "node:crypto";
import { type Entry, type Row, unhashedRowOf } from "../../mission/events/index.ts";

/** `crypto.hash` is twice as fast on short text, and came with Node 20.12. */
const sha256: (text: string) => string = crypto.hash
  ? (text) => crypto.hash("sha256", text)
  : (text) => crypto.createHash("sha256").update(text).digest("hex");

/** What stands before a mission's first event in its chain. */
export const firstHash = (mission: string): string => sha256(`hilbert-fleet 1\n${mission}`);

/** One link of the chain. It is the same in every format, and can never change. */
export const nextHash = (previous: string, row: Omit<Row, "hash">): string =>
  sha256(
    `${previous}\n${row.seq}\n${row.atMs}\n${row.position}\n${row.cause}\n${row.type}\n${row.data}\n${row.source}`,
  );

export function rowOf(previousHash: string, entry: Entry): Row {
  const row = unhashedRowOf(entry);
  return Object.assign(row, { hash: nextHash(previousHash, row) });
}
