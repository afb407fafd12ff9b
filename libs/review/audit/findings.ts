import type { Cell } from "../../core/grid/index.ts";

/** The three steps of an audit. Completeness is part of `safety`. */
export type Check = "record" | "safety" | "decisions";

/** Every kind of finding, and the step that makes it. */
const CHECK_OF = {
  gap: "record",
  hash: "record",
  malformed: "record",
  order: "record",
  "after-end": "record",
  "stops-short": "record",
  "no-end": "record",
  listing: "record",
  digest: "record",
  jump: "safety",
  "no-grant": "safety",
  "hole-entered": "safety",
  "corner-cut": "safety",
  "keep-out": "safety",
  unsensed: "safety",
  margin: "safety",
  "held-twice": "safety",
  collision: "safety",
  "held-still": "safety",
  "unfounded-hole": "safety",
  "unfounded-merge": "safety",
  uncovered: "safety",
  unexplored: "safety",
  decision: "decisions",
} as const satisfies Record<string, Check>;

export type FindingKind = keyof typeof CHECK_OF;

/** Something that a reader should know, and that fails nothing. */
export interface Note {
  readonly kind: string;
  /** The first event of this kind, and how many there were. */
  readonly seq: number;
  readonly count: number;
  readonly message: string;
  readonly cell?: Cell;
}

export interface Finding extends Note {
  readonly check: Check;
  readonly kind: FindingKind;
}

type Counted<Item> = Item & { count: number };

/** Keeps the first of each kind and counts the rest, so that it stays small however bad the record is. */
export class Findings {
  readonly faults = new Map<FindingKind, Counted<Finding>>();
  readonly notes = new Map<string, Counted<Note>>();

  fault(kind: FindingKind, seq: number, message: string, cell?: Cell): void {
    const first = this.faults.get(kind);
    if (first !== undefined) first.count++;
    else this.faults.set(kind, { check: CHECK_OF[kind], kind, seq, count: 1, message, ...(cell && { cell }) });
  }

  note(kind: string, seq: number, message: string, cell?: Cell): void {
    const first = this.notes.get(kind);
    if (first !== undefined) first.count++;
    else this.notes.set(kind, { kind, seq, count: 1, message, ...(cell && { cell }) });
  }
}
