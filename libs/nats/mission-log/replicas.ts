import { JetStreamApiError, type JetStreamManager, type StreamConfig } from "@nats-io/jetstream";
import * as Effect from "effect/Effect";
import { Bus } from "./connection.ts";
import type { BusError } from "./errors.ts";
import { askOnce } from "./requests.ts";

/** In a stream's metadata: how many copies it was meant to have. */
const WANTED_COPIES_KEY = "hfleet_replicas";
const NO_PEERS = 10005;
const NAME_IN_USE = 10058;

/**
 * Creates the stream unless it exists. A cluster puts no copy on a node that it knows to be down, so a majority of the
 * copies will do for now, as it would for a stream that had lost the node. `restoreReplicas` adds the rest.
 */
export async function addStream(
  { streams }: JetStreamManager,
  config: Partial<StreamConfig> & Pick<StreamConfig, "name" | "num_replicas">,
): Promise<void> {
  const wanted = config.num_replicas;
  for (let copies = wanted; ; copies--) {
    try {
      return void (await streams.add({
        ...config,
        num_replicas: copies,
        metadata: { [WANTED_COPIES_KEY]: String(wanted) },
      }));
    } catch (error) {
      if (!(error instanceof JetStreamApiError)) throw error;
      if (error.code === NAME_IN_USE) return;
      const lacksNodes = error.code === NO_PEERS && error.message.includes("peer offline");
      if (!lacksNodes || copies - 1 <= wanted / 2) throw error;
    }
  }
}

/** Gives each stream the copies that it lacks. Fails while the nodes for them are down. */
export const restoreReplicas: Effect.Effect<void, BusError, Bus> = Effect.gen(function* () {
  const { nats, jetstream } = yield* Bus;
  if (!nats.info?.cluster) return;
  const streams = yield* askOnce("list its streams", async () => {
    const configs: StreamConfig[] = [];
    for await (const { config } of jetstream.streams.list("hfleet.>")) configs.push(config);
    return configs;
  });
  for (const { name, num_replicas: copies, metadata } of streams) {
    const wanted = Number(metadata?.[WANTED_COPIES_KEY] ?? 0);
    if (copies >= wanted) continue;
    const raise = (): Promise<unknown> => jetstream.streams.update(name, { num_replicas: wanted });
    yield* askOnce(`raise stream ${name} from ${copies} copies to ${wanted} yet`, raise);
    yield* Effect.logInfo(`Stream ${name} now has ${wanted} copies`);
  }
});
