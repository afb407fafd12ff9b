import * as Data from "effect/Data";
import * as Effect from "effect/Effect";

/** The broker cannot be reached, or did not do what it was asked. */
export class BusError extends Data.TaggedError("BusError")<{ readonly message: string }> {}

/** The broker has no stream for the mission: it never had one, or the mission has ended and is in the record. */
export class MissionGone extends Data.TaggedError("MissionGone")<{ readonly message: string }> {
  constructor(mission: string) {
    super({ message: `The broker has no mission ${JSON.stringify(mission)}.` });
  }
}

export class OrderRefused extends Data.TaggedError("OrderRefused")<{ readonly why: string; readonly message: string }> {
  constructor(why: string) {
    super({ why, message: `The order was refused: ${why}.` });
  }
}

export const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** `what` completes the sentence "The broker could not ...". */
export const tryBroker = <A>(what: string, ask: () => Promise<A>): Effect.Effect<A, BusError> =>
  Effect.tryPromise({
    try: ask,
    catch: (error) => new BusError({ message: `The broker could not ${what}: ${reasonOf(error)}.` }),
  });
