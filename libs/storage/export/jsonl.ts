import { createHash } from "node:crypto";
import { rowsOf, type Snapshot, unfit } from "./snapshot.ts";

/** The chain of events does not cover a simulation's date, by which `--known` sorts missions. */
export const dateHash = (digest: string, startedAtMs: number): string =>
  createHash("sha256").update(`${digest}\n${startedAtMs}`).digest("hex");

/** One line for each event. The first also says where the file ends, so that a cut one can be told from a short one. */
export function* jsonLines(snapshot: Snapshot): Generator<string> {
  const { id: mission, format, events, digest, startedAtMs } = snapshot.mission;
  for (const { seq, type, atMs, source, position, cause, data: text, hash } of rowsOf(snapshot)) {
    let data: unknown;
    try {
      data = JSON.parse(text);
    } catch {
      throw unfit(snapshot, seq, "the record is damaged: this event's data is not JSON");
    }
    const record =
      seq === 1 ? { format, events, digest, startedAtMs, dateHash: dateHash(digest, startedAtMs) } : undefined;
    yield `${JSON.stringify({ mission, record, seq, type, atMs, source, position, cause, data, hash })}\n`;
  }
}
