import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import { Bus } from "../../libs/nats/mission-log/index.ts";
import type { HostedMission, MissionHandler, Service } from "../../libs/nats/service-host/index.ts";
import { removeWorld } from "../../libs/nats/simulator-worlds/index.ts";
import { StandbyHost } from "./standby.ts";
import { WorldHost } from "./world-host.ts";

/** Robots outlive their mission's stream for this long, in case it is rebuilt. */
const KEEP_MS = 600_000;

type Simulator = Effect.Effect<Service, never, Bus | Scope.Scope>;

const simulatorWith = (Host: typeof WorldHost | typeof StandbyHost): Simulator =>
  Effect.gen(function* () {
    const { nats, replicas } = yield* Bus;
    const hosts = new Map<string, { host: WorldHost | StandbyHost; removal?: NodeJS.Timeout }>();
    const remove = (id: string): void => {
      clearTimeout(hosts.get(id)?.removal);
      hosts.get(id)?.host.close();
      hosts.delete(id);
    };
    yield* Effect.addFinalizer(() => Effect.sync(() => [...hosts.keys()].forEach(remove)));

    const attach = (mission: HostedMission): MissionHandler => {
      const id = mission.mission;
      const held = hosts.get(id) ?? { host: new Host(nats, id, mission.log) };
      hosts.set(id, held);
      clearTimeout(held.removal);
      held.host.restore(replicas).catch((error) => mission.log("warning", `The world was not stored again: ${error}`));
      return {
        onEntry(state, { event }) {
          if (event.type === "MissionCreated" || event.type === "RobotAdded")
            for (const { name } of state.robots) held.host.expect(name);
        },
        async close(why) {
          if (why === "dropped") return void (held.removal = setTimeout(() => remove(id), KEEP_MS).unref());
          remove(id);
          // A mission on real robots has no world to remove.
          await removeWorld(nats, id).catch(() => {});
        },
      };
    };
    return { name: "simulator", attach };
  });

/** Simulates the robots of every mission that has been given a world. Of the log, it uses only the robots' names. */
export const simulator: Simulator = simulatorWith(StandbyHost);

/** For the process that has announced itself as the mission's run. */
export const simulatorOfRun: Simulator = simulatorWith(WorldHost);
