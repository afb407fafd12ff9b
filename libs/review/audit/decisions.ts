import { allDeciders } from "../../deciders/all/index.ts";
import type { Entry, Message } from "../../mission/events/index.ts";
import {
  decisionsOf,
  fold,
  isDecision,
  LOGIC_VERSION,
  logicOf,
  type MissionState,
  objection,
} from "../../mission/state/index.ts";
import type { Findings } from "./findings.ts";

const SHOWN_CHARACTERS = 300;

/** Step 3: run again over the part of the record that is under their logic, the deciders make the recorded decisions. */
export class DecisionCheck {
  compared = 0;
  readonly #findings: Findings;
  readonly #decide = decisionsOf(allDeciders());
  /** By source and position, the decisions that the record has yet to show. Some always are on their way at the end. */
  readonly #due = new Map<string, Map<number, Message>>();
  #state: MissionState | undefined;
  #hasDiverged = false;

  constructor(findings: Findings) {
    this.#findings = findings;
  }

  add(entry: Entry): void {
    // After the first difference the deciders remember another past than the record's, and all else would differ too.
    if (this.#hasDiverged) return;
    const isOurs = this.#state === undefined || logicOf(this.#state) === LOGIC_VERSION;
    const fault = (isOurs ? (this.#compare(entry) ?? this.#objectTo(entry)) : undefined) ?? this.#decideOn(entry);
    if (fault === undefined) return;
    this.#hasDiverged = true;
    this.#findings.fault("decision", entry.seq, fault);
  }

  #compare(entry: Entry): string | undefined {
    const { source, position, cause, event } = entry;
    if (!isDecision(event.type)) return undefined;
    const due = this.#due.get(source);
    const decided = due?.get(position);
    due?.delete(position);
    this.compared++;
    if (decided === undefined) return `The record has ${shown(entry)}, but ${source} had decided nothing.`;
    if (decided.cause === cause && isSame(decided.event, event)) return undefined;
    return `The record has ${shown(entry)}, but ${source} decides ${shown(decided)}.`;
  }

  #objectTo(entry: Entry): string | undefined {
    const why = objection(this.#state, entry);
    return why && `The services would have refused it: ${why}.`;
  }

  #decideOn(entry: Entry): string | undefined {
    try {
      this.#state = fold(this.#state, entry);
      for (const message of this.#decide(this.#state, entry)) {
        const due = this.#due.get(message.source) ?? new Map<number, Message>();
        this.#due.set(message.source, due.set(message.position, message));
      }
      return undefined;
    } catch (error) {
      return `The services could not have gone on from it: ${(error as Error).message}.`;
    }
  }
}

function shown({ cause, event: { type, ...fields } }: Message): string {
  const text = JSON.stringify(fields);
  return `${type} ${text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text} in answer to event ${cause}`;
}

/** As JSON sees it, but in any order of keys. */
function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return a === b;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, i) => isSame(item, b[i]));
  const [left, right] = [a, b] as [Record<string, unknown>, Record<string, unknown>];
  return Object.keys({ ...left, ...right }).every((key) => isSame(left[key], right[key]));
}
