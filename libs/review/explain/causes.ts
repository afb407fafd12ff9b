import type { Entry } from "../../mission/events/index.ts";

/** Entries that explain something, in any order. */
export type EventTrail = readonly Entry[];

/** A decision follows its cause within a few events for each robot. One that came later than this is shown alone. */
const RECENT_ENTRIES = 1 << 15;

/** Follows causes back through the latest entries. */
export class Causes {
  readonly #recent = new Array<Entry | undefined>(RECENT_ENTRIES);

  add(entry: Entry): void {
    this.#recent[entry.seq % RECENT_ENTRIES] = entry;
  }

  /** The entry and up to `depth` causes. A merge only passes a scan on, so that scan stands in its place. */
  trailOf(entry: Entry, depth: number): Entry[] {
    const trail = [entry];
    for (let last = entry; trail.length <= depth;) {
      const cause = this.#recent[last.cause % RECENT_ENTRIES];
      if (cause === undefined || cause.seq !== last.cause || cause.seq >= last.seq) break;
      if (cause.event.type !== "ScanMerged") trail.push(cause);
      last = cause;
    }
    return trail;
  }
}
