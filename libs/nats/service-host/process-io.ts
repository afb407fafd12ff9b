import {
  type BusConnection,
  type Clock,
  type FeedCore,
  type FeedListener,
  MissionFeed,
  type MissionStream,
  systemClock,
} from "../mission-log/index.ts";

/** Core NATS: nothing is stored, and a message may be lost. */
export interface PubSub {
  publish(subject: string, text: string): void;
  /** Returns what ends the subscription. */
  subscribe(subject: string, onMessage: (bytes: Uint8Array) => void): () => void;
}

/** The outside world, as a process's services see it. The fault simulation replaces this, and nothing else. */
export interface ProcessIo {
  readonly clock: Clock;
  readonly pubSub: PubSub;
  openFeed(stream: MissionStream, listener: FeedListener): FeedCore;
}

export function natsIo(bus: BusConnection): ProcessIo {
  const { nats } = bus;
  return {
    clock: systemClock,
    pubSub: {
      publish(subject, text) {
        if (!nats.isClosed()) nats.publish(subject, Buffer.from(text));
      },
      subscribe(subject, onMessage) {
        if (nats.isClosed()) return () => {};
        const subscription = nats.subscribe(subject, {
          callback: (error, message) => (error ? undefined : onMessage(message.data)),
        });
        return () => subscription.unsubscribe();
      },
    },
    openFeed: (stream, listener) => new MissionFeed(bus, stream, listener),
  };
}
