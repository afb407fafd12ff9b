import type { Entry } from "../../mission/events/index.ts";
import { fold, type MissionState } from "../../mission/state/index.ts";
import type { HostedMission, MissionHandler } from "./service.ts";

export interface HistoryDelay {
  /** How many entries the handler stays behind. */
  readonly entries: number;
  /** A shorter history is not worth a second fold. */
  readonly leastHistoryEntries: number;
}

/** 4,000 entries after a question, even a large fleet's answer to it is in the log. */
const DEFAULT_DELAY: HistoryDelay = { entries: 4000, leastHistoryEntries: 200 };

/**
 * Runs a handler some way behind the reading of a long history, on a fold of its own. `positionOf` then tells it which
 * of its decisions the log has already, before it works them out.
 */
export function delayHistory(
  mission: HostedMission,
  handler: MissionHandler,
  delay: HistoryDelay = DEFAULT_DELAY,
): MissionHandler {
  const waiting: Entry[] = [];
  let isLong: boolean | undefined;
  let delayedState: MissionState | undefined;
  const pass = (count: number): void => {
    for (const entry of waiting.splice(0, count)) handler.onEntry((delayedState = fold(delayedState, entry)), entry);
  };
  return {
    ...handler,
    onEntry(state, entry) {
      if (!(isLong ??= mission.backlog.unread >= delay.leastHistoryEntries)) return handler.onEntry(state, entry);
      waiting.push(entry);
      if (mission.caughtUp) pass(waiting.length);
      else if (waiting.length >= 1.25 * delay.entries) pass(waiting.length - delay.entries);
    },
    onCaughtUp(state) {
      pass(waiting.length);
      handler.onCaughtUp?.(state);
    },
  };
}
