import type { StreamListener, StreamTransport } from "../../libs/nats/mission-log/transport.ts";
import type { EventLoop } from "./event-loop.ts";
import type { Network, Stream } from "./network.ts";

/** How soon a reader notices that the broker has gone, or is back. */
const CHECK_MS = 250;
/** A longer history comes in several parts, so that a fault can strike while it is read. */
const BATCH_MESSAGES = 60;

/** One process's connection to the network's present stream, with a lag of its own. */
export class SimulatedTransport implements StreamTransport {
  unread = 0;
  /** False at first, and again after each break. */
  hasReadHistory = false;
  readonly #network: Network;
  readonly #stream: Stream;
  readonly #loop: EventLoop;
  readonly #listener: StreamListener;
  readonly #stopChecking: () => void;
  #read = 0;
  #isDue = false;
  #stopped = false;

  constructor(network: Network, loop: EventLoop, listener: StreamListener) {
    this.#network = network;
    this.#stream = network.stream;
    this.#loop = loop;
    this.#listener = listener;
    this.#stopChecking = loop.every(CHECK_MS, () => this.#check());
    network.readers.add(this.#fetch);
    this.#fetch();
  }

  publish(text: string): void {
    this.#network.publishToStream(this.#stream, text);
  }

  stop(): void {
    this.#stopped = true;
    this.#stopChecking();
    this.#network.readers.delete(this.#fetch);
  }

  #check(): void {
    if (this.#network.up) return this.#fetch();
    this.hasReadHistory = false;
    this.#listener.onBreak();
  }

  readonly #fetch = (): void => {
    const network = this.#network;
    const { length } = this.#stream.messages;
    if (this.#isDue || this.#stopped || !network.up) return;
    if (this.#stream === network.stream && this.hasReadHistory && this.#read === length) return;
    this.#isDue = true;
    this.#loop.after(network.lagMs(), () => {
      this.#isDue = false;
      if (this.#stopped) return;
      if (this.#stream !== network.stream) return this.#listener.onGone(false);
      this.#deliver(length);
      this.#fetch();
    });
  };

  /** `length` is what the stream held when the broker sent this batch. */
  #deliver(length: number): void {
    const end = this.hasReadHistory ? length : Math.min(length, this.#read + BATCH_MESSAGES);
    while (this.#read < end && !this.#stopped) {
      this.unread = length - this.#read - 1;
      this.#listener.onMessage(this.#stream.messages[this.#read++]!);
    }
    if (this.hasReadHistory || this.#read < length) return;
    this.hasReadHistory = true;
    this.#listener.onHistoryRead();
  }
}
