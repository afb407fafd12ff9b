import * as Effect from "effect/Effect";
import * as Exit from "effect/Exit";
import * as Logger from "effect/Logger";
import * as LogLevel from "effect/LogLevel";
import * as Scope from "effect/Scope";
import type { Grid } from "../../libs/core/grid/index.ts";
import type { Entry, MissionEvent } from "../../libs/mission/events/index.ts";
import { type MissionSpec, openingMessages } from "../../libs/mission/opening/index.ts";
import { Bus, connectBus, followMission, newMissionId, openMission } from "../../libs/nats/mission-log/index.ts";
import { host, type Service } from "../../libs/nats/service-host/index.ts";
import { tracer, type TraceRecord } from "../../libs/review/trace/index.ts";
import { coordinator } from "../../services/coordinator/index.ts";
import { dispatch } from "../../services/dispatch/index.ts";
import { obstacleRegistry } from "../../services/obstacle-registry/index.ts";
import { planner } from "../../services/planner/index.ts";
import type { TestBroker } from "../support/broker.ts";
import { cleanUp } from "../support/clean-up.ts";
import { type Scenario, specOf } from "../support/missions.ts";

export const DECIDING = [obstacleRegistry, planner(), dispatch, coordinator];

/** Hosts services on a connection of their own, as a process would. */
export async function hosted(broker: TestBroker, services: Effect.Effect<Service, unknown, Bus | Scope.Scope>[]) {
  const scope = Effect.runSync(Scope.make());
  const quietly = <Value>(effect: Effect.Effect<Value, unknown, Scope.Scope>) =>
    Effect.runPromise(effect.pipe(Scope.extend(scope), Logger.withMinimumLogLevel(LogLevel.Error)));
  const bus = await quietly(connectBus({ url: broker.urlWithCredentials }));
  const run = <Value>(effect: Effect.Effect<Value, unknown, Bus | Scope.Scope>) =>
    quietly(Effect.provideService(effect, Bus, bus));
  const running = await run(Effect.flatMap(Effect.all(services), (all) => host(all)));
  const stop = () => Effect.runPromise(Scope.close(scope, Exit.void));
  cleanUp(stop);

  async function open(world: Grid, scenario: Scenario & { spec?: MissionSpec }, id = newMissionId()) {
    await run(openMission(id, openingMessages(scenario.spec ?? specOf(world, scenario), "wall")));
    const entries: Entry[] = [];
    const trace: TraceRecord[] = [];
    const toTrace = tracer();
    const waits = new Set<() => void>();
    const onEntry = (state, entry) => {
      entries.push(entry);
      if (state.floor === undefined) trace.push(...toTrace(state, entry));
      for (const look of waits) look();
    };
    const ended = run(followMission(id, { onEntry }));
    ended.catch(() => {});
    const events = (type: string) => entries.map(({ event }) => event).filter((event) => event.type === type);
    const until = (type: string, count = 1) =>
      new Promise<MissionEvent>((resolve) => {
        const look = () =>
          void (events(type).length >= count && waits.delete(look) && resolve(events(type)[count - 1]!));
        waits.add(look);
        look();
      });
    return { id, ended, entries, trace, events, until };
  }

  const gauge = (name: string) => running.services.find(({ gauges }) => gauges?.[name])!.gauges![name]!.read();
  return { nats: bus.nats, run, stop, open, gauge };
}
