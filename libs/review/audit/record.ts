import { quoted } from "../../core/text/index.ts";
import {
  endsMission,
  type Entry,
  entryOf,
  type EventOf,
  READABLE_FORMATS,
  isMissionEvent,
  MissionEvent,
  type Row,
} from "../../mission/events/index.ts";
import { hasStem, sourceStemOf } from "../../mission/state/index.ts";
import type { Findings } from "./findings.ts";

/** The mission's row in the table `missions`, read before its events. */
export interface RecordHead {
  readonly id: string;
  readonly name: string;
  readonly logic: number;
  readonly clock: string;
  readonly startedAtMs: number;
  readonly status: string;
  readonly events: number;
  readonly digest: string;
}

/** The hash chain of libs/storage/record, which a pure lib cannot import. */
export interface Chain {
  readonly firstHash: (mission: string) => string;
  readonly nextHash: (previous: string, row: Row) => string;
}

export type Status = "unfinished" | "completed" | "failed" | "aborted";

/** Every check branches on an event's type. V8 compares these strings by address, and those from SQLite by content. */
const TYPES = new Map<string, string>(
  MissionEvent.members.map(({ fields }) => [fields.type.literals[0], fields.type.literals[0]]),
);

/** Step 1: the rows are those that were written, all of them, and they end as a mission does. */
export class RecordCheck {
  status: Status = "unfinished";
  events = 0;
  /** Worked out from the rows' contents, so it differs from the stored one when any of them has changed. */
  digest: string;
  readonly #head: RecordHead;
  readonly #chain: Chain;
  readonly #findings: Findings;
  readonly #positions = new Map<string, number>();
  #storedHash: string;
  #seq = 0;
  #atMs = -Infinity;
  #upgradedTo: number | undefined;

  constructor(head: RecordHead, chain: Chain, findings: Findings) {
    this.#head = head;
    this.#chain = chain;
    this.#findings = findings;
    this.digest = this.#storedHash = chain.firstHash(head.id);
  }

  /** The row as an entry, unless it is none or comes after the end. */
  add(row: Row): Entry | undefined {
    const findings = this.#findings;
    const expected = this.#seq + 1;
    const seq = Number.isSafeInteger(row.seq) ? row.seq : expected;
    this.events++;
    this.#seq = Math.max(seq, 0);
    if (row.seq !== expected) findings.fault("gap", expected, gapBetween(expected, row.seq));
    this.#checkHash(row, seq, row.seq === expected);
    if (this.status !== "unfinished") return void findings.fault("after-end", seq, "It comes after the mission's end.");
    const entry = entryIn(row);
    if (typeof entry === "string") return void findings.fault("malformed", seq, entry);
    this.#checkOrder(entry);
    if (entry.event.type === "MissionCreated") this.#checkListing(entry.event, entry);
    else if (entry.event.type === "MissionUpgraded") this.#upgradedTo = entry.event.logic;
    else if (endsMission(entry.event.type))
      this.status = entry.event.type.slice("Mission".length).toLowerCase() as Status;
    return entry;
  }

  finish(expect: string | undefined): void {
    const findings = this.#findings;
    const { events, status } = this.#head;
    const last = this.#seq;
    if (last < events)
      findings.fault("stops-short", last + 1, `The record stops at event ${last}, but ${events} were written.`);
    else if (this.status === "unfinished")
      findings.fault("no-end", last, "The mission has no end yet: it is under way, was interrupted, or was cut short.");
    // A mission that is being written may have grown, and ended, since its listing was read.
    const hasGrown = status === "unfinished" && last > events;
    if (last >= events && !hasGrown && (last !== events || status !== this.status))
      findings.fault(
        "listing",
        last,
        `The mission is listed as ${quoted(String(status))} at event ${events}, but is ${this.status} at event ${last}.`,
      );
    if (expect !== undefined && expect.toLowerCase() !== this.digest)
      findings.fault("digest", last, `The digest is not the expected one, ${expect}.`);
  }

  #checkHash(row: Row, seq: number, follows: boolean): void {
    // Each link is tried from the stored hash before it, so that one changed row makes one finding.
    const hash = this.#chain.nextHash(this.#storedHash, row);
    this.digest = this.digest === this.#storedHash ? hash : this.#chain.nextHash(this.digest, row);
    this.#storedHash = row.hash;
    if (hash !== row.hash && follows)
      this.#findings.fault("hash", seq, "Its hash does not follow from its content and the event before it.");
    if (seq === this.#head.events && row.hash !== this.#head.digest)
      this.#findings.fault("listing", seq, "The mission is listed with another digest than this event's hash.");
  }

  #checkOrder({ seq, atMs, source, position, cause, event }: Entry): void {
    const due = (this.#positions.get(source) ?? 0) + 1;
    const stem = sourceStemOf(event.type, this.#upgradedTo);
    let fault: string | undefined;
    if (position !== due) fault = `It is number ${position} from ${quoted(source)}, where number ${due} was due.`;
    else if (cause >= seq || cause < 0) fault = `Its cause, event ${cause}, does not come before it.`;
    else if (atMs < this.#atMs) fault = "Its time is earlier than that of the event before it.";
    else if (!hasStem(source, stem)) fault = `${event.type} comes from ${stem}, not from ${quoted(source)}.`;
    if (fault !== undefined) this.#findings.fault("order", seq, fault);
    this.#positions.set(source, position);
    this.#atMs = atMs;
  }

  #checkListing(created: EventOf<"MissionCreated">, { seq, atMs }: Entry): void {
    const head = this.#head;
    const field = (["name", "logic", "clock"] as const).find((key) => head[key] !== created[key]);
    const differs = field ?? (created.clock === "wall" && head.startedAtMs !== atMs ? "start time" : undefined);
    if (differs)
      this.#findings.fault("listing", seq, `The mission is listed with another ${differs} than it began with.`);
  }
}

function gapBetween(expected: number, found: unknown): string {
  if (!Number.isSafeInteger(found) || Number(found) < expected)
    return `A row numbered ${quoted(String(found))} stands here.`;
  return found === expected + 1 ? "It is missing." : `Events ${expected} to ${Number(found) - 1} are missing.`;
}

/** The entry, or why the row is none. SQLite lets any column hold any type. */
function entryIn({ seq, type, data, atMs, source, position, cause }: Row): Entry | string {
  const hasText = typeof type === "string" && typeof data === "string" && typeof source === "string";
  const hasNumbers = Number.isSafeInteger(seq) && Number.isSafeInteger(position) && Number.isSafeInteger(cause);
  if (!hasText || !hasNumbers || !Number.isFinite(atMs)) return "One of its columns holds the wrong type of value.";
  let entry: Entry;
  try {
    entry = entryOf({ seq, type: TYPES.get(type) ?? type, data, atMs, source, position, cause });
  } catch {
    return "Its data is not a JSON object.";
  }
  return isMissionEvent(entry.event)
    ? entry
    : `It is no event of type ${quoted(type)} that format ${READABLE_FORMATS.join(" or ")} has.`;
}
