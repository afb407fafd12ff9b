import { JetStreamApiCodes, JetStreamApiError, StorageType } from "@nats-io/jetstream";
import { headers, nanos } from "@nats-io/transport-node";
import * as Effect from "effect/Effect";
import { encodeMessage, type Entry, type Message } from "../../mission/events/index.ts";
import { MissionLog } from "../../mission/state/index.ts";
import { Bus, type BusConnection } from "./connection.ts";
import { type BusError, MissionGone, OrderRefused } from "./errors.ts";
import { isStreamMissing } from "./jetstream-transport.ts";
import {
  isMissionId,
  LOG_SUBJECTS,
  logSubject,
  type MissionStream,
  NEWS_SUBJECT,
  parseStreamName,
  RECORDED_AT_HEADER,
  streamName,
} from "./names.ts";
import { addStream } from "./replicas.ts";
import { askBroker, askOnce } from "./requests.ts";

const COPY_BATCH = 500;
const WRONG_PLACE: number[] = [
  JetStreamApiCodes.StreamWrongLastSequence,
  JetStreamApiCodes.StreamWrongLastSequenceUnknown,
];

type Listing = Effect.Effect<MissionStream[], BusError, Bus>;

async function streamsOn({ jetstream }: BusConnection): Promise<MissionStream[]> {
  const streams: MissionStream[] = [];
  // Names come from a cluster's leader. A listing with details leaves out a stream that is electing its own.
  for await (const name of jetstream.streams.names(LOG_SUBJECTS)) {
    const stream = parseStreamName(name);
    if (stream !== undefined) streams.push(stream);
  }
  return streams;
}

/** Every stream of every mission, including those that a rebuild has replaced. */
export const listStreams: Listing = askBroker("list its missions", streamsOn);

/** The same for a loop, which fails rather than wait. */
export const pollStreams: Listing = askOnce("list its missions", streamsOn);

/** The newest stream of each mission. */
export function newestOf(streams: readonly MissionStream[]): MissionStream[] {
  const oldestFirst = streams.toSorted((a, b) => a.generation - b.generation);
  return [...new Map(oldestFirst.map((stream) => [stream.mission, stream])).values()];
}

/** A mission that has ended is listed until the recorder removes its stream. */
export const listMissions: Listing = Effect.map(listStreams, newestOf);

export const findMission = (mission: string): Effect.Effect<MissionStream, BusError | MissionGone, Bus> =>
  Effect.flatMap(listMissions, (streams) => {
    const stream = streams.find((each) => each.mission === mission);
    return stream === undefined ? Effect.fail(new MissionGone(mission)) : Effect.succeed(stream);
  });

/** Creates the mission's stream and publishes its opening messages. Nothing is created when the log would refuse one. */
export function openMission(
  mission: string,
  opening: readonly Message[],
): Effect.Effect<void, BusError | OrderRefused, Bus> {
  return Effect.gen(function* () {
    if (!isMissionId(mission)) return yield* new OrderRefused("a mission's id has 1 to 64 letters, digits, - and _");
    const log = new MissionLog();
    for (const message of opening) {
      const admission = log.admit(message, 0);
      if (admission.kind === "refused") return yield* new OrderRefused(admission.why);
    }
    const known = yield* listStreams;
    if (known.some((each) => each.mission === mission)) return yield* new OrderRefused("the mission exists already");
    const bus = yield* Bus;
    const stream = { mission, generation: 1 };
    yield* createStream(stream);
    const client = bus.jetstream.jetstream();
    for (const message of opening) {
      const publish = (): Promise<unknown> => client.publish(logSubject(stream), encodeMessage(message));
      yield* askBroker("store the mission's opening", publish);
    }
    bus.nats.publish(NEWS_SUBJECT);
  });
}

/** Creates the stream if need be, and copies entries into it with their times. To do so twice is harmless. */
export function restoreStream(stream: MissionStream, entries: Iterable<Entry>): Effect.Effect<void, BusError, Bus> {
  return Effect.gen(function* () {
    const bus = yield* Bus;
    yield* createStream(stream);
    const client = bus.jetstream.jetstream();
    const copy = (entry: Entry): Promise<unknown> => {
      const time = headers();
      time.set(RECORDED_AT_HEADER, String(entry.atMs));
      // Each entry can take only its own place, even when one is lost or a second recorder is copying too.
      const options = { headers: time, expect: { lastSequence: entry.seq - 1 }, retries: 1 };
      return client.publish(logSubject(stream), encodeMessage(entry), options).catch((error: unknown) => {
        if (!(error instanceof JetStreamApiError && WRONG_PLACE.includes(error.code))) throw error;
      });
    };
    let batch: Entry[] = [];
    const flush = askOnce("store the copy of the record", () => Promise.all(batch.map(copy)));
    for (const entry of entries) {
      if (batch.push(entry) < COPY_BATCH) continue;
      yield* flush;
      batch = [];
    }
    yield* flush;
    bus.nats.publish(NEWS_SUBJECT);
  });
}

/** How many readers follow the stream now. */
export const readersOf = (stream: MissionStream): Effect.Effect<number, BusError, Bus> =>
  askOnce("describe a stream", async ({ jetstream }) => {
    return (await jetstream.streams.info(streamName(stream))).state.consumer_count;
  });

export const removeStream = (stream: MissionStream): Effect.Effect<void, BusError, Bus> =>
  askOnce("remove a stream", async ({ jetstream }) => {
    await jetstream.streams.delete(streamName(stream)).catch((error: unknown) => {
      if (!isStreamMissing(error)) throw error;
    });
  });

function createStream(stream: MissionStream): Effect.Effect<unknown, BusError, Bus> {
  return askBroker(`create a stream for mission ${stream.mission}`, ({ jetstream, replicas }) =>
    addStream(jetstream, {
      name: streamName(stream),
      subjects: [logSubject(stream)],
      storage: StorageType.File,
      num_replicas: replicas,
      deny_delete: true,
      deny_purge: true,
      duplicate_window: nanos(1000),
    }),
  );
}
