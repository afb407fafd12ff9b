import { type Decider, decisionsOf } from "../../mission/state/index.ts";
import type { HostedMission, MissionHandler } from "./service.ts";

/**
 * Decides over the whole log, and publishes what the log lacks. That is all there is to recovery and failover.
 * A mission under another version of the logic is left alone: its decisions would not fit those already made.
 */
export function deciding(mission: HostedMission, service: string, decider: Decider, version: number): MissionHandler {
  const decide = decisionsOf([decider]);
  return {
    onEntry(state, entry) {
      const { logic } = state.created;
      if (logic === version) for (const message of decide(state, entry)) mission.publish(message);
      else if (entry.seq === 1)
        mission.log(
          "error",
          `The ${service} does not decide for this mission, which runs under logic ${logic} and not ${version}. ` +
            "Finish it with the version of hfleet that began it, or abort it",
        );
    },
    onSetAside({ own, message, why }) {
      // Every later decision of that source would wait for this one for ever.
      if (own && message?.source.split("/")[0] === service)
        throw new Error(`The log refused ${message.event.type} from ${message.source}: ${why}`);
    },
  };
}
