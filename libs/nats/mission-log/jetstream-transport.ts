import { AckPolicy, DeliverPolicy, JetStreamApiCodes, JetStreamApiError } from "@nats-io/jetstream";
import { createInbox, type Msg, nanos, type Subscription } from "@nats-io/transport-node";
import type { BusConnection } from "./connection.ts";
import { logSubject, type MissionStream, randomWord, RECORDED_AT_HEADER, streamName } from "./names.ts";
import type { StreamListener, StreamTransport } from "./transport.ts";

const HEARTBEAT_MS = 1000;
const TICK_MS = 250;
const SILENT_TICKS = (3 * HEARTBEAT_MS) / TICK_MS;

/** A cluster's new leader may be a moment behind, so a stream must seem too short this often to count as rewound. */
const SHORT_ANSWERS = 4;

/**
 * An ordered push consumer with flow control. The client library's ordered consumer resumes by number alone, and would
 * not notice that a broker had come back without its last messages: this one reads its last message again and compares.
 */
export class JetStreamTransport implements StreamTransport {
  unread = 0;
  readonly #bus: BusConnection;
  readonly #stream: string;
  readonly #subject: string;
  readonly #listener: StreamListener;
  readonly #timer: NodeJS.Timeout;
  readonly #unwatch: () => void;
  #consumer: { readonly name: string; readonly subscription: Subscription; delivered: number } | undefined;
  #lastSeq = 0;
  #lastStamp = "";
  /** Undefined once it is reached. */
  #targetSeq: number | undefined;
  #silentTicks = 0;
  #shortAnswers = 0;
  #flowReply: string | undefined;

  constructor(bus: BusConnection, stream: MissionStream, listener: StreamListener) {
    this.#bus = bus;
    this.#stream = streamName(stream);
    this.#subject = logSubject(stream);
    this.#listener = listener;
    this.#timer = setInterval(() => this.#tick(), TICK_MS);
    this.#unwatch = bus.watch(() => this.#restart());
    void this.#consume();
  }

  publish(text: string): void {
    // Buffer takes from a pool, where the client library would allocate for each string.
    this.#bus.nats.publish(this.#subject, Buffer.from(text));
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#unwatch();
    this.#release();
  }

  #tick(): void {
    this.#askForMore();
    if (this.#consumer === undefined || ++this.#silentTicks > SILENT_TICKS) this.#restart();
  }

  #restart(): void {
    this.#release();
    this.#listener.onBreak();
    void this.#consume();
  }

  #release(): void {
    const consumer = this.#consumer;
    this.#consumer = this.#flowReply = undefined;
    if (consumer === undefined || this.#bus.nats.isClosed()) return;
    consumer.subscription.unsubscribe();
    if (this.#bus.online)
      this.#bus.nats.publish(`$JS.API.CONSUMER.DELETE.${this.#stream}.${consumer.name}`, "", NO_REPLY);
  }

  async #consume(): Promise<void> {
    const { nats, jetstream, online } = this.#bus;
    if (!online || nats.isClosed()) return;
    const inbox = createInbox();
    const subscription = nats.subscribe(inbox, { callback: (error, message) => void (error || this.#take(message)) });
    const consumer = (this.#consumer = { name: randomWord(16), subscription, delivered: 0 });
    this.#silentTicks = 0;
    try {
      const { state } = await jetstream.streams.info(this.#stream);
      if (this.#consumer !== consumer) return;
      if (state.last_seq < this.#lastSeq)
        return ++this.#shortAnswers < SHORT_ANSWERS ? this.#release() : this.#end(true);
      this.#shortAnswers = 0;
      this.#targetSeq = state.last_seq;
      await jetstream.consumers.add(this.#stream, {
        name: consumer.name,
        deliver_subject: inbox,
        deliver_policy: DeliverPolicy.StartSequence,
        opt_start_seq: Math.max(1, this.#lastSeq),
        ack_policy: AckPolicy.None,
        flow_control: true,
        idle_heartbeat: nanos(HEARTBEAT_MS),
        inactive_threshold: nanos(5 * HEARTBEAT_MS),
        mem_storage: true,
        num_replicas: 1,
      });
      if (this.#consumer === consumer && state.messages === 0) this.#finishHistory();
    } catch (error) {
      if (this.#consumer !== consumer) return;
      if (isStreamMissing(error)) this.#end(false);
      else this.#release();
    }
  }

  #take(message: Msg): void {
    const consumer = this.#consumer;
    if (consumer?.subscription.getID() !== message.sid) return;
    this.#silentTicks = 0;
    const reply = message.reply;
    if (!reply?.startsWith("$JS.ACK.")) return this.#takeStatus(message, consumer.delivered);
    // $JS.ACK.[domain.account.]stream.consumer.deliveries.streamSeq.consumerSeq.nanoseconds.pending
    const tokens = reply.split(".");
    const at = tokens.length === 9 ? 5 : 7;
    const streamSeq = Number(tokens[at]);
    const stamp = tokens[at + 2]!;
    if (Number(tokens[at + 1]) !== ++consumer.delivered) return this.#restart();
    this.unread = Number(tokens[at + 3]);
    if (streamSeq > this.#lastSeq) {
      if (consumer.delivered === 1 && this.#lastSeq > 0) return this.#end(true);
      this.#lastSeq = streamSeq;
      this.#lastStamp = stamp;
      const atMs = Number(stamp.slice(0, -6));
      this.#listener.onMessage({ text: message.string(), streamSeq, atMs, recordedAtMs: recordedAtOf(message) });
    } else if (streamSeq === this.#lastSeq && stamp !== this.#lastStamp) return this.#end(true);
    if (this.#targetSeq !== undefined && streamSeq >= this.#targetSeq) this.#finishHistory();
  }

  #takeStatus({ headers, reply }: Msg, delivered: number): void {
    if (headers?.code !== 100) return this.#restart();
    const sent = headers.get("Nats-Last-Consumer");
    if (sent !== "" && Number(sent) !== delivered) return this.#restart();
    this.#flowReply = reply || headers.get("Nats-Consumer-Stalled") || undefined;
    if (this.#flowReply !== undefined) return this.#askForMore();
    this.unread = 0;
    this.#finishHistory();
  }

  #askForMore(): void {
    if (this.#flowReply === undefined || this.#listener.isFull()) return;
    this.#bus.nats.publish(this.#flowReply);
    this.#flowReply = undefined;
  }

  #finishHistory(): void {
    if (this.#targetSeq === undefined || this.#consumer === undefined) return;
    this.#targetSeq = undefined;
    this.#listener.onHistoryRead();
  }

  #end(rewound: boolean): void {
    this.stop();
    this.#listener.onGone(rewound);
  }
}

function recordedAtOf({ headers }: Msg): number | undefined {
  const atMs = Number(headers?.get(RECORDED_AT_HEADER) || NaN);
  return Number.isFinite(atMs) ? atMs : undefined;
}

/** The broker's API wants somewhere to answer, even when nobody listens. */
const NO_REPLY = { reply: "_INBOX.unread" };

export const isStreamMissing = (error: unknown): boolean =>
  error instanceof JetStreamApiError && error.code === JetStreamApiCodes.StreamNotFound;
