import * as Effect from "effect/Effect";
import {
  decodeMessage,
  encodeMessage,
  type Entry,
  type Message,
  type MissionEvent,
} from "../../mission/events/index.ts";
import { Bus } from "./connection.ts";
import { BusError, MissionGone, OrderRefused } from "./errors.ts";
import { MissionFeed } from "./feed.ts";
import { within } from "./follow.ts";
import { logSubject, type MissionStream, randomWord, RECORDED_AT_HEADER, streamName } from "./names.ts";
import { askOnce } from "./requests.ts";
import { findMission } from "./streams.ts";

type Outcome<Needs = never> = Effect.Effect<Entry, BusError | MissionGone | OrderRefused, Needs>;

type OrderFeed = Pick<MissionFeed, "mission" | "confirm"> & { readonly failure?: Error | undefined };

const UNCONFIRMED = "The order may yet take effect, but it was not confirmed";

/** Publishes an operator's order, and succeeds with its entry once the log has admitted it. It reads the whole log. */
export function giveOrder(mission: string, event: MissionEvent): Outcome<Bus> {
  return Effect.gen(function* () {
    const order = yield* orderOf(event);
    const stream = yield* findMission(mission);
    const bus = yield* Bus;
    // An order to stop must not wait until a long log has been read.
    if (yield* takesOrders(stream)) bus.nats.publish(logSubject(stream), encodeMessage(order));
    const feed = new MissionFeed(bus, stream, { onEntry: () => {}, onEnd: () => {} });
    return yield* Effect.ensuring(
      outcomeOf(feed, order),
      Effect.sync(() => feed.stop()),
    );
  }).pipe(within(UNCONFIRMED));
}

/** The same for a process that follows the mission already, and so need not read it again. */
export const giveOrderThrough = (feed: OrderFeed, event: MissionEvent): Outcome =>
  Effect.flatMap(orderOf(event), (order) => outcomeOf(feed, order)).pipe(within(UNCONFIRMED));

function orderOf(event: MissionEvent): Effect.Effect<Message, OrderRefused> {
  return Effect.suspend(() => {
    const order = decodeMessage(encodeMessage({ source: `operator/${randomWord(10)}`, position: 1, cause: 0, event }));
    return typeof order === "string" ? new OrderRefused(order) : Effect.succeed(order);
  });
}

function outcomeOf(feed: OrderFeed, order: Message): Outcome {
  return Effect.async((resume) =>
    feed.confirm(order, (outcome) => {
      if (typeof outcome === "object") resume(Effect.succeed(outcome));
      else if (feed.failure) resume(Effect.fail(new BusError({ message: `${UNCONFIRMED}. ${feed.failure.message}` })));
      else resume(Effect.fail(outcome === undefined ? new MissionGone(feed.mission) : new OrderRefused(outcome)));
    }),
  );
}

/** False while a record is being copied into the stream: no order may come between its messages. */
const takesOrders = (stream: MissionStream): Effect.Effect<boolean, never, Bus> =>
  askOnce("give a message", async ({ jetstream }) => {
    if (stream.generation === 1) return true;
    const last = await jetstream.streams.getMessage(streamName(stream), { last_by_subj: logSubject(stream) });
    return last !== null && !last.header?.has(RECORDED_AT_HEADER);
  }).pipe(Effect.orElseSucceed(() => false));
