import * as Effect from "effect/Effect";
import * as Runtime from "effect/Runtime";
import type * as Scope from "effect/Scope";
import type { InputError } from "../../libs/core/input-error/index.ts";
import { Bus } from "../../libs/nats/mission-log/index.ts";
import type { Service } from "../../libs/nats/service-host/index.ts";
import { type Fleet, robotsOn } from "../../libs/storage/fleet-file/index.ts";
import { type Log, Relay, TICK_MS } from "./relay.ts";
import { accessOf } from "./settings.ts";

export { probe } from "./probe.ts";

/** Is the master control of a fleet's VDA 5050 vehicles until the scope closes, and then cancels their orders. */
export const bridge = (fleet: Fleet): Effect.Effect<Service, InputError, Bus | Scope.Scope> =>
  Effect.gen(function* () {
    const bus = yield* Bus;
    const run = Runtime.runSync(yield* Effect.runtime());
    const log: Log = (level, text) => run(level === "info" ? Effect.logInfo(text) : Effect.logWarning(text));
    const robots = yield* Effect.try({
      try: () => robotsOn(fleet, "vda5050").map((robot) => ({ robot, access: accessOf(fleet, robot, process.env) })),
      catch: (error) => error as InputError,
    });
    const relays = yield* Effect.acquireRelease(
      Effect.sync(() => robots.map(({ robot, access }) => new Relay(bus, fleet, robot, access, log))),
      (all) => Effect.promise(() => Promise.all(all.map((relay) => relay.close()))),
    );
    yield* Effect.acquireRelease(
      Effect.sync(() => setInterval(() => relays.forEach((relay) => relay.tick()), TICK_MS)),
      (timer) => Effect.sync(() => clearInterval(timer)),
    );
    return {
      name: "vda5050-bridge",
      // Commands are all that it needs of a mission.
      attach: () => ({ onEntry() {} }),
      trouble() {
        const why = relays.find(({ trouble }) => trouble !== undefined)?.trouble;
        return why && `an MQTT broker is out of reach: ${why}`;
      },
      gauges: {
        vda5050_vehicles_in_contact: {
          help: "VDA 5050 vehicles whose state is known",
          read: () => relays.filter(({ isInContact }) => isInContact).length,
        },
      },
    };
  });
