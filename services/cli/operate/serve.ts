import * as Effect from "effect/Effect";
import * as Fiber from "effect/Fiber";
import type { Scope } from "effect/Scope";
import type { Bus } from "../../../libs/nats/mission-log/index.ts";
import { runServiceProcess, type Service } from "../../../libs/nats/service-host/index.ts";
import type { OpenConsole } from "../../console/index.ts";
import type { serveFlags } from "../flags/serve.ts";
import type { Outcome, ValuesOf } from "../framework/command.ts";
import { tell } from "../framework/streams.ts";
import { allServices } from "../hosting/all-services.ts";
import { ownBroker } from "../hosting/broker.ts";
import { consoleUntilStopped } from "../hosting/console.ts";
import { serviceLogs } from "../hosting/logs.ts";
import { keptWorlds } from "../run/kept-worlds.ts";

type ServeOptions = ValuesOf<typeof serveFlags>;

/** All that runs in the process. What faces people or robots is started here, after the core services. */
const servicesOf = (
  options: ServeOptions,
  page: OpenConsole,
): Effect.Effect<readonly Service[], unknown, Bus | Scope> =>
  Effect.gen(function* () {
    const services = [...(yield* allServices(options.data)).services, yield* keptWorlds(options.data)];
    return [...services, yield* page.connect({ startsMissions: true })];
  });

export async function serve(options: ServeOptions): Promise<Effect.Effect<Outcome, unknown, Scope>> {
  const { fleet } = options;
  const bridges =
    fleet === undefined ? Effect.succeed([]) : await (await import("../hosting/start-bridges.ts")).allBridges(fleet);
  const { healthPort: port, healthAddress: address } = options;
  const logs = serviceLogs(options.logFormat ?? (process.stderr.isTTY ? "text" : "json"));
  const endpoints = port === undefined ? undefined : { port, address };
  return Effect.gen(function* () {
    const page = yield* Effect.provide(consoleUntilStopped(options), logs);
    const local = { syncAlways: options.sync === "always", onProgress: tell };
    const bus = yield* Effect.provide(ownBroker(options, local), logs);
    // An interrupted race does not wait for its fibers. In the scope, the services end before their broker does.
    const services = Effect.zipWith(servicesOf(options, page), bridges, (own, bridged) => [...own, ...bridged]);
    const serving = runServiceProcess("serve", services, { bus, endpoints, logs });
    yield* Effect.flatMap(Effect.forkScoped(serving), Fiber.join);
    return { json: { status: "stopped" }, text: "" };
  });
}
