import { systemClock } from "./clock.ts";
import type { BusConnection } from "./connection.ts";
import { FeedCore, type FeedListener } from "./feed-core.ts";
import { JetStreamTransport } from "./jetstream-transport.ts";
import type { MissionStream } from "./names.ts";

/** Follows one stream of a mission on a NATS broker from its beginning, folds it, and publishes to it. */
export class MissionFeed extends FeedCore {
  constructor(bus: BusConnection, stream: MissionStream, listener: FeedListener) {
    super(stream, listener, systemClock, (reader) => new JetStreamTransport(bus, stream, reader));
  }
}
