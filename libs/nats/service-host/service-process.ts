import * as Cause from "effect/Cause";
import * as Effect from "effect/Effect";
import * as HashMap from "effect/HashMap";
import type * as Layer from "effect/Layer";
import * as Logger from "effect/Logger";
import type * as Scope from "effect/Scope";
import type { InputError } from "../../core/input-error/index.ts";
import { type Bus, type BusError, busLayer, type BusSettings } from "../mission-log/index.ts";
import { type EndpointOptions, serveEndpoints } from "./endpoints.ts";
import { type Host, host, type HostOptions } from "./host.ts";
import type { Service } from "./service.ts";

interface ProcessOptions extends HostOptions {
  readonly bus: BusSettings;
  /** Without these, no port is opened. */
  readonly endpoints?: EndpointOptions | undefined;
  /** Default `jsonLogs`. */
  readonly logs?: Layer.Layer<never> | undefined;
}

/** One JSON object a line on standard error: `time`, `level`, `message`, and such annotations as `mission`. */
export const jsonLogs: Layer.Layer<never> = Logger.replace(
  Logger.defaultLogger,
  Logger.make(({ date, logLevel, message, cause, annotations }) => {
    const line = {
      time: date.toISOString(),
      level: logLevel.label.toLowerCase(),
      message: [message].flat().join(" "),
      ...Object.fromEntries(HashMap.entries(annotations)),
      ...(Cause.isEmpty(cause) ? {} : { cause: Cause.pretty(cause) }),
    };
    process.stderr.write(`${JSON.stringify(line)}\n`);
  }),
);

/** Succeeds with the name of the first signal that asks the process to stop. */
const stopSignal: Effect.Effect<string> = Effect.async((resume) => {
  const forget = (): void => void process.off("SIGTERM", stop).off("SIGINT", stop);
  const stop = (signal: string): void => {
    forget();
    resume(Effect.succeed(signal));
  };
  process.on("SIGTERM", stop).on("SIGINT", stop);
  return Effect.sync(forget);
});

/**
 * Runs services until SIGTERM or SIGINT, then closes them and succeeds. The endpoints answer at once, even while it waits
 * for the broker. `start` may also start work that follows no mission, and give no service.
 */
export function runServiceProcess<E>(
  name: string,
  start: Effect.Effect<readonly Service[], E, Bus | Scope.Scope>,
  options: ProcessOptions,
): Effect.Effect<void, E | BusError | InputError> {
  let current: Host | undefined;
  const serve = Effect.gen(function* () {
    const services = yield* start;
    // A process without services, such as a bridge, still lists missions, so that its readiness covers the broker.
    current = yield* host(services, services.length > 0 ? options : { mission: "" });
    yield* Effect.logInfo("Started");
    return yield* Effect.never;
  });
  const live = Effect.gen(function* () {
    if (options.endpoints) {
      const port = yield* serveEndpoints(options.endpoints, () => current);
      yield* Effect.annotateLogs(Effect.logInfo("Serving /healthz, /readyz and /metrics"), { port });
    }
    const bus = busLayer({ name: `hfleet ${name}`, waitForBroker: true, ...options.bus });
    return yield* Effect.provide(Effect.scoped(serve), bus);
  });
  return Effect.scoped(live).pipe(
    Effect.raceFirst(Effect.flatMap(stopSignal, (signal) => Effect.logInfo(`Stopping on ${signal}`))),
    Effect.annotateLogs({ service: name }),
    Effect.provide(options.logs ?? jsonLogs),
  );
}
