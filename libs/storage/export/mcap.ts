import { Grid, PoseInFrame, SceneUpdate } from "@foxglove/schemas/jsonschema";
import { McapWriter } from "@mcap/core";
import type { Entry } from "../../mission/events/index.ts";
import { type MissionState, robotNamed } from "../../mission/state/index.ts";
import { bodyMessage, gridMessage, poseMessages } from "./foxglove.ts";
import { momentsOf, type Snapshot } from "./snapshot.ts";

const EVENT = {
  title: "hilbert_fleet.Event",
  type: "object",
  properties: {
    seq: { type: "integer" },
    type: { type: "string" },
    source: { type: "string" },
    cause: { type: "integer" },
    data: { type: "string", description: "The event's other fields, as JSON" },
  },
};

/** A map is written whole, so a larger one is written more seldom, and maps stay a fixed share of the file. */
const CELLS_AN_EVENT = 16;
const FEWEST_EVENTS_A_MAP = 16;

/** A floor has far more pixels than events, so its maps share a fixed number of pixels instead. */
const PIXELS_IN_ALL_MAPS = 4_000_000;
const MOST_FLOOR_MAPS = 16;

const utf8 = (text: string): Uint8Array => Buffer.from(text);

/** A name may hold slashes, spaces or anything else, and still gets one level of the topic to itself. */
const topicWord = (name: string): string =>
  name.replace(/[^\p{L}\p{N}_-]/gu, (character) => `%${character.codePointAt(0)!.toString(16)}%`);

export async function* mcapBytes(snapshot: Snapshot): AsyncGenerator<Uint8Array> {
  const written: Uint8Array[] = [];
  let position = 0n;
  const write = async (bytes: Uint8Array): Promise<void> => {
    // The writer uses its buffer again.
    written.push(new Uint8Array(bytes));
    position += BigInt(bytes.length);
  };
  const writer = new McapWriter({ writable: { write, position: () => position } });
  await writer.start({ profile: "", library: "hilbert-fleet" });
  const { id, name, digest, events } = snapshot.mission;
  await writer.addMetadata({ name: "mission", metadata: new Map(Object.entries({ id, name, digest })) });

  const publish = publisher(writer);
  const poses = poseMessages();
  let mapSeq = -Infinity;
  for (const { state, entry } of momentsOf(snapshot)) {
    const nanoseconds = nanosecondsOf(entry.atMs);
    await publish("/events", EVENT, nanoseconds, eventMessage(entry));
    for (const { robot, message } of poses(state, entry, nanoseconds)) {
      await publish(`/robots/${topicWord(robot)}/pose`, PoseInFrame, nanoseconds, message);
      if (state.created.floor === undefined) continue;
      const body = bodyMessage(message, robotNamed(state, robot).index, state.created.floor.radiusMetres);
      await publish(`/robots/${topicWord(robot)}/body`, SceneUpdate, nanoseconds, body);
    }
    if (entry.seq === events || entry.seq - mapSeq >= eventsAMap(state, events)) {
      await publish("/map", Grid, nanoseconds, gridMessage(state, nanoseconds));
      mapSeq = entry.seq;
    }
    if (written.length > 0) yield Buffer.concat(written.splice(0));
  }
  await writer.end();
  yield Buffer.concat(written);
}

function eventsAMap({ floor, covered }: MissionState, events: number): number {
  const floorMaps = Math.min(MOST_FLOOR_MAPS, Math.ceil(PIXELS_IN_ALL_MAPS / covered.length));
  return Math.max(FEWEST_EVENTS_A_MAP, floor ? events / floorMaps : covered.length / CELLS_AN_EVENT);
}

/** Today's date in nanoseconds is beyond what a number holds exactly. */
const nanosecondsOf = (ms: number): bigint => BigInt(Math.floor(ms)) * 1_000_000n + BigInt(Math.round((ms % 1) * 1e6));

function eventMessage({ seq, source, cause, event: { type, ...data } }: Entry): object {
  return { seq, type, source, cause, data: JSON.stringify(data) };
}

type Publish = (topic: string, schema: { readonly title: string }, logTime: bigint, message: object) => Promise<void>;

/** Registers each schema and topic at its first use. */
function publisher(writer: McapWriter): Publish {
  const schemas = new Map<string, number>();
  const channels = new Map<string, { readonly channelId: number; sequence: number }>();
  return async (topic, schema, logTime, message) => {
    const name = schema.title;
    if (!schemas.has(name))
      schemas.set(
        name,
        await writer.registerSchema({ name, encoding: "jsonschema", data: utf8(JSON.stringify(schema)) }),
      );
    if (!channels.has(topic)) {
      const channel = { topic, schemaId: schemas.get(name)!, messageEncoding: "json", metadata: new Map() };
      channels.set(topic, { channelId: await writer.registerChannel(channel), sequence: 0 });
    }
    const channel = channels.get(topic)!;
    channel.sequence++;
    await writer.addMessage({ ...channel, logTime, publishTime: logTime, data: utf8(JSON.stringify(message)) });
  };
}
