import * as Effect from "effect/Effect";
import { deciderOf } from "../../libs/deciders/all/index.ts";
import { LOGIC_VERSION } from "../../libs/mission/state/index.ts";
import { deciding, type Service } from "../../libs/nats/service-host/index.ts";
import { RunningMissions } from "../../libs/robots/link/index.ts";
import { sendCommands } from "./send-commands.ts";

const name = "dispatch";

/** Reserves cells for the robots, and sends them their commands. */
export const dispatch: Effect.Effect<Service> = Effect.sync(() => {
  const missions = new RunningMissions();
  return {
    name,
    attach(mission) {
      const decisions = deciding(mission, name, deciderOf(name), LOGIC_VERSION);
      const commands = sendCommands(mission, missions);
      return {
        ...decisions,
        ...commands,
        onEntry(state, entry) {
          decisions.onEntry(state, entry);
          commands.onEntry(state, entry);
        },
        onCaughtUp(state) {
          decisions.onCaughtUp?.(state);
          commands.onCaughtUp?.(state);
        },
      };
    },
  };
});
