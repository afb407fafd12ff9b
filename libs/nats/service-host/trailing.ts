import type { Entry } from "../../mission/events/index.ts";
import { fold, type MissionState } from "../../mission/state/index.ts";
import type { HostedMission, MissionHandler } from "./service.ts";

/** Enough for a large fleet's answers to have landed. */
const BEHIND_ENTRIES = 4000;
/** A shorter history is not worth a second fold. */
const LONG_HISTORY = 200;

/**
 * Runs a handler some way behind the reading of a long history, on a fold of its own. `positionOf` then tells it which
 * of its decisions the log has already, before it works them out.
 */
export function trailing(mission: HostedMission, handler: MissionHandler): MissionHandler {
  const waiting: Entry[] = [];
  let isLong: boolean | undefined;
  let own: MissionState | undefined;
  const pass = (count: number): void => {
    for (const entry of waiting.splice(0, count)) handler.onEntry((own = fold(own, entry)), entry);
  };
  return {
    ...handler,
    onEntry(state, entry) {
      if (!(isLong ??= mission.backlog.unread >= LONG_HISTORY)) return handler.onEntry(state, entry);
      waiting.push(entry);
      if (mission.caughtUp) pass(waiting.length);
      else if (waiting.length >= 1.25 * BEHIND_ENTRIES) pass(waiting.length - BEHIND_ENTRIES);
    },
    onCaughtUp(state) {
      pass(waiting.length);
      handler.onCaughtUp?.(state);
    },
  };
}
