import * as Effect from "effect/Effect";
import type { Scope } from "effect/Scope";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { Bus } from "../../../libs/nats/mission-log/index.ts";
import { tell } from "../framework/streams.ts";
import { type BrokerChoice, connected, runningBroker } from "../hosting/broker.ts";
import { warningsTo } from "../hosting/logs.ts";

/** Acts on the broker that `--nats` names, or that runs on the data folder. It never starts one. */
export const onLiveBroker = <A, E>(
  choice: BrokerChoice,
  act: Effect.Effect<A, E, Bus>,
): Effect.Effect<A, E | InputError, Scope> =>
  Effect.gen(function* () {
    const settings = yield* Effect.promise(() => runningBroker(choice));
    if (settings !== undefined) return yield* Effect.provideServiceEffect(act, Bus, connected(settings));
    return yield* Effect.fail(
      new InputError({
        source: choice.data,
        problem: "no broker is running on this data folder",
        advice: "Start hfleet serve, or give the --data or --nats of one that runs",
      }),
    );
  }).pipe(Effect.provide(warningsTo(tell)));
