import type { Entry, Message, MissionEvent } from "../events/index.ts";
import { sourceAfter } from "./authors.ts";
import { LOGIC_VERSION, logicOf } from "./logic.ts";
import type { MissionState } from "./state.ts";

/** `cause` is the `seq` of the event that this one answers. The default is the latest. */
export type Say = (source: string, event: MissionEvent, cause?: number) => void;

/**
 * One service's logic for one mission. It is called with each entry in order, once the state has folded that entry.
 * It may remember what it has decided, since its own events reach the log later. It has no clock, no randomness and
 * no I/O, so what it says is a function of the log up to that entry.
 *
 * Its first entry is `MissionCreated` or `MissionUpgraded`. After an upgrade it has only the state to go by, and must
 * do whatever the older logic left undone.
 */
export type Decider = (state: MissionState, entry: Entry, say: Say) => void;

/** Runs deciders over the part of a log that is under their logic, and gives each decision its cause and position. */
export function decisionsOf(
  deciders: readonly Decider[],
  logic = LOGIC_VERSION,
): (state: MissionState, entry: Entry) => Message[] {
  const latest = new Map<string, { readonly source: string; position: number }>();
  return (state, entry) => {
    const messages: Message[] = [];
    if (logicOf(state) !== logic) return messages;
    const say: Say = (name, event, cause = entry.seq) => {
      let last = latest.get(name);
      if (last === undefined) latest.set(name, (last = { source: sourceAfter(state.upgradedTo, name), position: 0 }));
      messages.push({ source: last.source, position: ++last.position, cause, event });
    };
    for (const decide of deciders) decide(state, entry, say);
    return messages;
  };
}
