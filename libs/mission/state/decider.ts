import type { Entry, Message, MissionEvent } from "../events/index.ts";
import type { MissionState } from "./state.ts";

export type Say = (source: string, event: MissionEvent) => void;

/**
 * One service's logic for one mission. It is called with every entry in order, once the state has folded that entry.
 * It may remember what it has decided, since its own events reach the log later. It has no clock, no randomness and
 * no I/O, so what it says is a function of the log up to that entry.
 */
export type Decider = (state: MissionState, entry: Entry, say: Say) => void;

/** Runs deciders over a log, and gives each decision its cause and its position. */
export function decisionsOf(deciders: readonly Decider[]): (state: MissionState, entry: Entry) => Message[] {
  const positions = new Map<string, number>();
  return (state, entry) => {
    const messages: Message[] = [];
    const say: Say = (source, event) => {
      const position = (positions.get(source) ?? 0) + 1;
      positions.set(source, position);
      messages.push({ source, position, cause: entry.seq, event });
    };
    for (const decide of deciders) decide(state, entry, say);
    return messages;
  };
}
