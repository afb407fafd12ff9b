import * as Effect from "effect/Effect";
import * as Runtime from "effect/Runtime";
import type * as Scope from "effect/Scope";
import type { InputError } from "../../libs/core/input-error/index.ts";
import { Bus } from "../../libs/nats/mission-log/index.ts";
import type { Service } from "../../libs/nats/service-host/index.ts";
import { type Fleet, robotsOn } from "../../libs/storage/fleet-file/index.ts";
import { mqttSettingsOf } from "./settings.ts";
import { type BridgeLog, VehicleBridge, TICK_MS } from "./vehicle-bridge.ts";

export { probe } from "./probe.ts";

/** Acts as the master control of a fleet's VDA 5050 vehicles until the scope closes, and then cancels their orders. */
export const bridge = (fleet: Fleet): Effect.Effect<Service, InputError, Bus | Scope.Scope> =>
  Effect.gen(function* () {
    const bus = yield* Bus;
    const run = Runtime.runSync(yield* Effect.runtime());
    const log: BridgeLog = (level, text) => run(level === "info" ? Effect.logInfo(text) : Effect.logWarning(text));
    const robots = yield* Effect.try({
      try: () =>
        robotsOn(fleet, "vda5050").map((robot) => ({ robot, settings: mqttSettingsOf(fleet, robot, process.env) })),
      catch: (error) => error as InputError,
    });
    const vehicles = yield* Effect.acquireRelease(
      Effect.sync(() => robots.map(({ robot, settings }) => new VehicleBridge(bus, fleet, robot, settings, log))),
      (all) => Effect.promise(() => Promise.all(all.map((vehicle) => vehicle.close()))),
    );
    yield* Effect.acquireRelease(
      Effect.sync(() => setInterval(() => vehicles.forEach((vehicle) => vehicle.tick()), TICK_MS)),
      (timer) => Effect.sync(() => clearInterval(timer)),
    );
    return {
      name: "vda5050-bridge",
      // Commands are all that it needs of a mission.
      attach: () => ({ onEntry() {} }),
      trouble() {
        const why = vehicles.find(({ trouble }) => trouble !== undefined)?.trouble;
        return why && `an MQTT broker is out of reach: ${why}`;
      },
      gauges: {
        vda5050_vehicles_in_contact: {
          help: "VDA 5050 vehicles whose state is known",
          read: () => vehicles.filter(({ isInContact }) => isInContact).length,
        },
      },
    };
  });
