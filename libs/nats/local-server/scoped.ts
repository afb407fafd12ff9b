import * as Effect from "effect/Effect";
import type { Scope } from "effect/Scope";
import { InputError } from "../../core/input-error/index.ts";
import { BrokerError, messageOf } from "./broker-error.ts";
import { startBroker, type Broker, type BrokerOptions } from "./start.ts";

/** `startBroker`, stopped when the scope closes. */
export const scopedBroker = (options: BrokerOptions): Effect.Effect<Broker, BrokerError | InputError, Scope> =>
  Effect.acquireRelease(
    Effect.tryPromise({
      try: () => startBroker(options),
      catch: (error) =>
        error instanceof BrokerError || error instanceof InputError
          ? error
          : new BrokerError("did-not-start", `nats-server did not start: ${messageOf(error)}`),
    }),
    (broker) => Effect.promise(broker.stop),
  );
