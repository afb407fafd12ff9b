import * as Effect from "effect/Effect";
import * as Fiber from "effect/Fiber";
import type { Scope } from "effect/Scope";
import { InputError } from "../../../libs/core/input-error/index.ts";
import type { Bus } from "../../../libs/nats/mission-log/index.ts";
import { runServiceProcess, type Service } from "../../../libs/nats/service-host/index.ts";
import type { Outcome } from "../framework/command.ts";
import { sharedBroker } from "./broker.ts";
import { serviceLogs } from "./logs.ts";
import { type ServiceName, type ServiceOptions, SERVICES } from "./services.ts";

export async function runService(
  options: ServiceOptions & { readonly name: ServiceName },
): Promise<Effect.Effect<Outcome, unknown, Scope>> {
  const { name, robot, shard, healthPort: port, healthAddress: address } = options;
  if (name !== "planner" && (shard !== undefined || robot.length > 0))
    throw new InputError({ source: shard ? "--shard" : "--robot", problem: `it is for a planner, not the ${name}` });
  if (shard !== undefined && robot.length > 0)
    throw new InputError({ source: "--shard", problem: "--robot chooses the robots already", advice: "Keep one" });
  const prepare = await preparationOf(name, options);
  const logs = serviceLogs(options.logFormat);
  const endpoints = port === undefined ? undefined : { port, address };
  return Effect.gen(function* () {
    const start = Effect.map(yield* Effect.provide(prepare, logs), (started) => (started ? [started] : []));
    const bus = yield* Effect.provide(sharedBroker(options), logs);
    // An interrupted race does not wait for its fibers. In the scope, the service ends before its broker does.
    yield* Effect.flatMap(Effect.forkScoped(runServiceProcess(name, start, { bus, endpoints, logs })), Fiber.join);
    return { json: { service: name, status: "stopped" }, text: "" };
  });
}

type Start = Effect.Effect<Service | void, unknown, Bus | Scope>;

/** What a service does before there is a broker. It gives what the service does with one. */
async function preparationOf(name: ServiceName, options: ServiceOptions): Promise<Effect.Effect<Start, Error, Scope>> {
  if (name !== "console") return Effect.succeed(await SERVICES[name](options));
  const { consoleUntilStopped } = await import("./console.ts");
  return Effect.map(consoleUntilStopped(options), (page) => page.connect({ startsMissions: true }));
}
