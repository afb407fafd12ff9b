import { type Decider, decisionsOf, isDecision, logicOf } from "../../mission/state/index.ts";
import type { HostedMission, MissionHandler } from "./service.ts";

/**
 * Decides over the whole log, and publishes what the log lacks. That is all there is to recovery and failover.
 * It decides only while the mission is under its own logic. Dispatch takes a mission over from older logic.
 */
export function deciding(mission: HostedMission, service: string, decider: Decider): MissionHandler {
  const { logic } = mission;
  const decide = decisionsOf([decider], logic);
  return {
    onEntry(state, entry) {
      for (const message of decide(state, entry)) mission.publish(message);
      const { event } = entry;
      if ((event.type === "MissionCreated" || event.type === "MissionUpgraded") && event.logic > logic)
        mission.log(
          "error",
          `The ${service} does not decide for this mission, which runs under logic ${event.logic} and not ${logic}. ` +
            "Upgrade hfleet, or abort the mission",
        );
    },
    onSetAside({ own, message, why }) {
      // The log refuses what was on its way when newer logic took over.
      if (!own || message === undefined || logicOf(mission.state!) !== logic) return;
      // Every later decision of that source would wait for this one for ever.
      if (isDecision(message.event.type))
        throw new Error(`The log refused ${message.event.type} from ${message.source}: ${why}`);
    },
  };
}
