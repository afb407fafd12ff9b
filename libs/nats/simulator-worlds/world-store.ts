import { deflateSync, inflateSync } from "node:zlib";
import { jetstreamManager, type JetStreamManager } from "@nats-io/jetstream";
import type { NatsConnection } from "@nats-io/transport-node";
import * as Schema from "effect/Schema";
import { LIMITS } from "../../core/limits/index.ts";
import { tokenOf } from "../../robots/link/index.ts";
import { addStream } from "../mission-log/index.ts";
import { WorldEdits, type World, WorldSetting } from "./world.ts";

// Worlds have a stream of their own, which no other service reads. Each subject keeps its last message alone.
const STREAM = "HFLEET_WORLDS";
const CHUNK_BYTES = 256 * 1024;

const subjectOf = (mission: string, part: string): string => `hfleet.world.${tokenOf(mission)}.${part}`;

/** It is written last, so a reader that finds it finds the cells too. */
export const headSubject = (mission: string): string => subjectOf(mission, "head");

const Head = Schema.Struct({ setting: WorldSetting, width: Schema.Int, height: Schema.Int, chunks: Schema.Int });

const managerOf = (nats: NatsConnection): Promise<JetStreamManager> => jetstreamManager(nats, { checkAPI: false });

const isMissing = (error: unknown): boolean => error instanceof Error && error.name === "StreamNotFoundError";

/** Gives the simulator a mission's world. Given again, it changes the speed of robots that are under way. */
export async function giveWorld(nats: NatsConnection, mission: string, world: World, replicas = 1): Promise<void> {
  const { width, height, blocked } = world.grid;
  const setting = Schema.decodeSync(WorldSetting)(world);
  const manager = await managerOf(nats);
  await manager.streams.info(STREAM).catch((error: unknown) => {
    if (!isMissing(error)) throw error;
    const subjects = ["hfleet.world.>"];
    return addStream(manager, { name: STREAM, subjects, max_msgs_per_subject: 1, num_replicas: replicas });
  });
  const client = manager.jetstream();
  const packed = deflateSync(blocked, { level: 1 });
  const chunks = Math.ceil(packed.length / CHUNK_BYTES);
  for (let chunk = 0; chunk < chunks; chunk++)
    await client.publish(
      subjectOf(mission, `${chunk}`),
      packed.subarray(chunk * CHUNK_BYTES, (chunk + 1) * CHUNK_BYTES),
    );
  await client.publish(headSubject(mission), JSON.stringify({ setting, width, height, chunks }));
}

async function readPart(nats: NatsConnection, mission: string, part: string): Promise<Buffer | undefined> {
  const { streams } = await managerOf(nats);
  const stored = await streams
    .getMessage(STREAM, { last_by_subj: subjectOf(mission, part) })
    .catch((error: unknown) => {
      if (!isMissing(error)) throw error;
    });
  return stored ? Buffer.from(stored.data) : undefined;
}

export async function loadWorld(nats: NatsConnection, mission: string): Promise<[World, WorldEdits] | undefined> {
  const read = (part: string): Promise<Buffer | undefined> => readPart(nats, mission, part);
  const head = await read("head");
  if (head === undefined) return undefined;
  const { setting, width, height, chunks } = Schema.decodeSync(Schema.parseJson(Head))(head.toString());
  const packed: Buffer[] = [];
  for (let chunk = 0; chunk < chunks; chunk++) packed.push((await read(`${chunk}`)) ?? Buffer.alloc(0));
  const blocked = new Uint8Array(inflateSync(Buffer.concat(packed), { maxOutputLength: LIMITS.areaCells }));
  const changes = await read("changes");
  return [
    { ...setting, grid: { width, height, blocked } },
    changes
      ? Schema.decodeSync(Schema.parseJson(WorldEdits))(changes.toString())
      : { cells: [], killed: [], added: [] },
  ];
}

/** Whether the simulator runs every robot of the mission, and not just those that its world lists. */
export async function isWhollySimulated(nats: NatsConnection, mission: string): Promise<boolean> {
  const head = await readPart(nats, mission, "head");
  return head !== undefined && Schema.decodeSync(Schema.parseJson(Head))(head.toString()).setting.robots === undefined;
}

export async function saveChanges(nats: NatsConnection, mission: string, changes: WorldEdits): Promise<void> {
  await (await managerOf(nats)).jetstream().publish(subjectOf(mission, "changes"), JSON.stringify(changes));
}

export async function removeWorld(nats: NatsConnection, mission: string): Promise<void> {
  await (await managerOf(nats)).streams.purge(STREAM, { filter: subjectOf(mission, "*") });
}
