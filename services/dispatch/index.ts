import * as Effect from "effect/Effect";
import { deciderOf } from "../../libs/deciders/all/index.ts";
import { deciding, type Service } from "../../libs/nats/service-host/index.ts";
import { RunningMissions } from "../../libs/robots/link/index.ts";
import { sendCommands } from "./send-commands.ts";
import { takeOver } from "./take-over.ts";

const name = "dispatch";

/** Reserves cells for the robots, sends them their commands, and takes missions over from older logic. */
export const dispatch: Effect.Effect<Service> = Effect.sync(() => {
  const missions = new RunningMissions();
  return {
    name,
    attach(mission) {
      const decisions = deciding(mission, name, deciderOf(name));
      const commands = sendCommands(mission, missions);
      const upgrade = takeOver(mission);
      return {
        ...decisions,
        onEntry(state, entry) {
          decisions.onEntry(state, entry);
          commands.onEntry(state, entry);
        },
        onCaughtUp(state) {
          upgrade.onCaughtUp(state);
          commands.onCaughtUp?.(state);
        },
        close(why) {
          void upgrade.close(why);
          return commands.close?.(why);
        },
      };
    },
  };
});
