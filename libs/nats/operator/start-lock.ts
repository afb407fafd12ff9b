import { JetStreamApiCodes, JetStreamApiError } from "@nats-io/jetstream";
import { createInbox, type NatsConnection, RequestError } from "@nats-io/transport-node";
import * as Effect from "effect/Effect";
import * as Schedule from "effect/Schedule";
import { addStream, askBroker, Bus, type BusConnection, BusError } from "../mission-log/index.ts";

// The stream keeps one message: the subject on which the holder of the lock answers, or nothing once it has finished.
const STREAM = "HFLEET_TURN";
const SUBJECT = "hfleet.turn";

const WAIT_SECONDS = 60;
/** A cluster takes a moment to learn of a new subscription. */
const RECHECK_MS = 500;
const WRITTEN_BY_ANOTHER: number[] = [
  JetStreamApiCodes.StreamWrongLastSequence,
  JetStreamApiCodes.StreamWrongLastSequenceUnknown,
];

/**
 * Runs `act` while no other client of the broker has the lock. The lock has no time limit, so a slow holder keeps it.
 * It passes on when the broker has no connection to the holder any more, so one that is killed leaves nothing behind.
 */
export const withStartLock = <A, E, R>(act: Effect.Effect<A, E, R>): Effect.Effect<A, E | BusError, R | Bus> =>
  Effect.gen(function* () {
    const bus = yield* Bus;
    const holder = createInbox(`${SUBJECT}.holder`);
    yield* Effect.acquireRelease(
      Effect.sync(() => bus.nats.subscribe(holder, { callback: (_, message) => void message?.respond() })),
      (subscription) => Effect.sync(() => subscription.unsubscribe()),
    );
    const message = `Another start has been under way for ${WAIT_SECONDS} s. End that command if it is suspended.`;
    const taken = yield* askBroker("give this start its turn", () => take(bus, holder)).pipe(
      Effect.repeat({ schedule: Schedule.passthrough(Schedule.jittered(Schedule.spaced(50))), until: Boolean }),
      Effect.timeoutFail({ duration: `${WAIT_SECONDS} seconds`, onTimeout: () => new BusError({ message }) }),
    );
    return yield* Effect.ensuring(act, Effect.ignore(Effect.tryPromise(() => replace(bus, taken as number, ""))));
  }).pipe(Effect.scoped);

/** The number of the message that gives `holder` the lock, or 0 when another has it. */
async function take(bus: BusConnection, holder: string): Promise<number> {
  const { streams } = bus.jetstream;
  const last = await streams.getMessage(STREAM, { last_by_subj: SUBJECT }).catch(async (error: Error) => {
    if (error.name !== "StreamNotFoundError") throw error;
    await addStream(bus.jetstream, {
      name: STREAM,
      subjects: [SUBJECT],
      max_msgs_per_subject: 1,
      num_replicas: bus.replicas,
    });
    return null;
  });
  const other = last?.string();
  // An earlier try may have been stored without an answer.
  if (last && other === holder) return last.seq;
  if (other && !(await isGone(bus.nats, other))) return 0;
  return replace(bus, last?.seq ?? 0, holder);
}

async function isGone(nats: NatsConnection, holder: string): Promise<boolean> {
  const isUnknown = (): Promise<boolean> =>
    nats.request(holder).then(
      () => false,
      (error: unknown) => error instanceof RequestError && error.isNoResponders(),
    );
  if (!(await isUnknown())) return false;
  await new Promise((resolve) => setTimeout(resolve, RECHECK_MS));
  return isUnknown();
}

const replace = ({ jetstream }: BusConnection, last: number, text: string): Promise<number> =>
  jetstream
    .jetstream()
    .publish(SUBJECT, text, { expect: { lastSubjectSequence: last } })
    .then(
      ({ seq }) => seq,
      (error: unknown) => {
        if (error instanceof JetStreamApiError && WRITTEN_BY_ANOTHER.includes(error.code)) return 0;
        throw error;
      },
    );
