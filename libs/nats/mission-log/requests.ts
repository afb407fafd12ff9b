import * as Effect from "effect/Effect";
import * as Schedule from "effect/Schedule";
import { Bus, type BusConnection } from "./connection.ts";
import { type BusError, tryBroker } from "./errors.ts";

type Ask<A> = (bus: BusConnection) => Promise<A>;

/** A cluster that has lost a leader answers again after 5 to 20 s. */
const RETRY_SCHEDULE = Schedule.spaced("500 millis").pipe(Schedule.upTo("40 seconds"));

/** Waiting does not help with these. */
const PERMANENT_ERRORS = /non-clustered|permissions violation|insufficient (storage|memory)/i;

/** Does not retry: for a loop that will ask again anyway, or a caller that cannot wait. */
export const askOnce = <A>(what: string, ask: Ask<A>): Effect.Effect<A, BusError, Bus> =>
  Effect.flatMap(Bus, (bus) => tryBroker(what, () => ask(bus)));

/** Asks again through an election or a restart, so asking twice must be harmless. */
export const askBroker = <A>(what: string, ask: Ask<A>): Effect.Effect<A, BusError, Bus> =>
  Effect.flatMap(Bus, ({ nats }) =>
    Effect.retry(askOnce(what, ask), {
      schedule: RETRY_SCHEDULE,
      until: ({ message }) => PERMANENT_ERRORS.test(message) || lacksJetStream(nats),
    }),
  );

const lacksJetStream = ({ info }: BusConnection["nats"]): boolean =>
  info !== undefined && !info.jetstream && !info.cluster;
