import * as Effect from "effect/Effect";
import * as Schedule from "effect/Schedule";
import { Bus, type BusConnection } from "./connection.ts";
import { type BusError, tryBroker } from "./errors.ts";

type Ask<A> = (bus: BusConnection) => Promise<A>;

/** A cluster that has lost a leader answers again after 5 to 20 s. */
const THROUGH_AN_ELECTION = Schedule.spaced("500 millis").pipe(Schedule.upTo("40 seconds"));

/** No wait mends these. */
const LASTING = /non-clustered|permissions violation|insufficient (storage|memory)/i;

/** For a loop that comes round again anyway, and for a question whose answer cannot wait. */
export const askOnce = <A>(what: string, ask: Ask<A>): Effect.Effect<A, BusError, Bus> =>
  Effect.flatMap(Bus, (bus) => tryBroker(what, () => ask(bus)));

/** Asks again through an election or a restart, so asking twice must be harmless. */
export const askBroker = <A>(what: string, ask: Ask<A>): Effect.Effect<A, BusError, Bus> =>
  Effect.flatMap(Bus, ({ nats }) =>
    Effect.retry(askOnce(what, ask), {
      schedule: THROUGH_AN_ELECTION,
      until: ({ message }) => LASTING.test(message) || lacksJetStream(nats),
    }),
  );

const lacksJetStream = ({ info }: BusConnection["nats"]): boolean =>
  info !== undefined && !info.jetstream && !info.cluster;
