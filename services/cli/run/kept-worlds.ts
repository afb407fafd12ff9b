import { join } from "node:path";
import * as Effect from "effect/Effect";
import { Bus } from "../../../libs/nats/mission-log/index.ts";
import type { Service } from "../../../libs/nats/service-host/index.ts";
import { giveWorld, loadWorld } from "../../../libs/nats/simulator-worlds/index.ts";
import { forgetRun, loadRun, savedRuns, saveRun } from "./saved-run.ts";

/** Keeps each simulated mission's world on disk, and gives it back to a broker that has lost its files. */
export const keptWorlds = (dataDir: string): Effect.Effect<Service, never, Bus> =>
  Effect.map(Bus, ({ nats, replicas }) => {
    // Apart from those of `run`, which `resume` may take over.
    const own = join(dataDir, "served");
    const keep = async (mission: string): Promise<void> => {
      const folder = [own, dataDir].find((folder) => savedRuns(folder).some((run) => run.mission === mission));
      const [world] = (await loadWorld(nats, mission)) ?? [];
      if (folder !== undefined && world === undefined)
        await giveWorld(nats, mission, loadRun(folder, mission).world, replicas);
      // The file cannot say that only some of the robots are simulated.
      if (folder === undefined && world && !world.robots) saveRun(own, { mission, world, opening: [] });
    };
    return {
      name: "kept-worlds",
      attach({ mission, log }) {
        const kept = keep(mission).catch((error) => log("warning", `The simulated world is not kept: ${error}`));
        return {
          onEntry: () => {},
          close: (why) => kept.then(() => (why === "ended" ? forgetRun(own, mission) : undefined)),
        };
      },
    };
  });
