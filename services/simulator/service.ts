import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import { Bus } from "../../libs/nats/mission-log/index.ts";
import type { HostedMission, MissionHandler, Service } from "../../libs/nats/service-host/index.ts";
import { removeWorld } from "../../libs/nats/simulator-worlds/index.ts";
import { Stage } from "./stage.ts";
import { Understudy } from "./standby.ts";

/** Robots outlive their mission's stream for this long, in case it is rebuilt. */
const LINGER_MS = 600_000;

type Simulator = Effect.Effect<Service, never, Bus | Scope.Scope>;

const playingOn = (Kind: typeof Stage | typeof Understudy): Simulator =>
  Effect.gen(function* () {
    const { nats, replicas } = yield* Bus;
    const stages = new Map<string, { stage: Stage | Understudy; lingering?: NodeJS.Timeout }>();
    const strike = (id: string): void => {
      clearTimeout(stages.get(id)?.lingering);
      stages.get(id)?.stage.close();
      stages.delete(id);
    };
    yield* Effect.addFinalizer(() => Effect.sync(() => [...stages.keys()].forEach(strike)));

    const attach = (mission: HostedMission): MissionHandler => {
      const id = mission.mission;
      const held = stages.get(id) ?? { stage: new Kind(nats, id, mission.log) };
      stages.set(id, held);
      clearTimeout(held.lingering);
      held.stage.restore(replicas).catch((error) => mission.log("warning", `The world was not stored again: ${error}`));
      return {
        onEntry(state, { event }) {
          if (event.type === "MissionCreated" || event.type === "RobotAdded")
            for (const { name } of state.robots) held.stage.expect(name);
        },
        async close(why) {
          if (why === "dropped") return void (held.lingering = setTimeout(() => strike(id), LINGER_MS).unref());
          strike(id);
          // A mission on real robots has no world to remove.
          await removeWorld(nats, id).catch(() => {});
        },
      };
    };
    return { name: "simulator", attach };
  });

/** Plays the robots of every mission that has been given a world. Of the log, it uses only the robots' names. */
export const simulator: Simulator = playingOn(Understudy);

/** For the process that has announced itself as the mission's run. */
export const simulatorOfRun: Simulator = playingOn(Stage);
