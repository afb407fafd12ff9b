import { assert } from "../../core/invariant/index.ts";
import { decodeMessage, encodeMessage, type Entry, type Message } from "../../mission/events/index.ts";
import { hasEnded, MissionLog, type MissionState } from "../../mission/state/index.ts";
import type { Clock } from "./clock.ts";
import type { MissionStream } from "./names.ts";
import { Outbox, OUTBOX_TICK_MS } from "./outbox.ts";
import type { OpenStream, StreamMessage, StreamTransport } from "./transport.ts";

/** A message in the stream that is malformed, or that the log refused. */
export interface SetAside {
  readonly streamSeq: number;
  readonly atMs: number;
  readonly why: string;
  readonly text: string;
  /** Present when it is well formed. */
  readonly message: Message | undefined;
  /** Whether this feed published it. It and the source's later messages are not sent again. */
  readonly own: boolean;
}

export interface FeedListener {
  /** `state` has folded `entry`, and is changed in place by the next one. */
  onEntry(state: MissionState, entry: Entry): void;
  /** Called each time that `caughtUp` turns true. */
  onCaughtUp?(state: MissionState): void;
  onSetAside?(setAside: SetAside): void;
  /** True asks the broker to hold back further entries for now. */
  isFull?(): boolean;
  /** The last call, unless the feed is stopped first. An error is what the fold or this listener threw. */
  onEnd(why: "ended" | "gone" | Error): void;
}

type Confirmation = (outcome: Entry | string | undefined) => void;

/** All that a feed does, over any transport: NATS in `MissionFeed`, and a simulated one in the fault simulation. */
export class FeedCore {
  readonly mission: string;
  readonly generation: number;
  /** True while the state is the present one: the backlog is read, and the broker is in reach. */
  caughtUp = false;
  /** True until the backlog is read, and again after a break. An empty or half-rebuilt stream is neither. */
  reading = true;
  /** Whether the feed ended because the broker came back without the last of what had been read. */
  rewound = false;
  /** What the fold or the listener threw, if the feed ended for that. The state is then out of date. */
  failure: Error | undefined;
  readonly counts = { repeats: 0, published: 0, resent: 0 };
  readonly #listener: FeedListener;
  readonly #log = new MissionLog();
  readonly #outbox = new Outbox();
  readonly #confirmations = new Map<string, Confirmation>();
  readonly #transport: StreamTransport;
  readonly #stopTimer: () => void;
  /** A rebuilt stream takes nothing but the copy of the record, until that copy is whole. */
  #restoring: boolean;
  #lastStreamSeq = 0;
  #stopped = false;

  constructor(stream: MissionStream, listener: FeedListener, clock: Clock, open: OpenStream) {
    this.mission = stream.mission;
    this.generation = stream.generation;
    this.#listener = listener;
    this.#restoring = stream.generation > 1;
    this.#stopTimer = clock.every(OUTBOX_TICK_MS, () => this.guarded(() => this.#resendOverdue()));
    this.#transport = open({
      onMessage: (message) => this.guarded(() => this.#take(message)),
      onHistoryRead: () => {
        this.reading = false;
        this.guarded(() => this.#catchUp());
      },
      onBreak: () => {
        this.reading = true;
        this.caughtUp = false;
      },
      onGone: (rewound) => {
        this.rewound = rewound;
        this.#end("gone");
      },
      isFull: () => listener.isFull?.() ?? false,
    });
  }

  /** Undefined until the first entry. */
  get state(): MissionState | undefined {
    return this.#log.state;
  }

  /** How many messages wait at the broker for this reader, and how many of its own it has not yet seen in the log. */
  get backlog(): { readonly unread: number; readonly unconfirmed: number } {
    return { unread: this.#transport.unread, unconfirmed: this.#outbox.size };
  }

  positionOf(source: string): number {
    return this.#log.positionOf(source);
  }

  /**
   * Sends the message once the feed has caught up, and again until the log has that position of its source filled.
   * Does nothing when the position is filled, or when another message is already on its way there.
   */
  publish(message: Message): void {
    if (this.#stopped || message.position <= this.#log.positionOf(message.source)) return;
    if (this.#outbox.add(message) && this.caughtUp) this.#send(message);
  }

  /**
   * Publishes the only message of its source. Calls back once: with its entry, with why the log refused it, or with
   * nothing when the feed stops first.
   */
  confirm(message: Message, settle: Confirmation): void {
    if (this.#stopped) return settle(this.#whyTooLate());
    this.#confirmations.set(message.source, settle);
    this.publish(message);
  }

  stop(): void {
    this.#stopped = true;
    this.caughtUp = this.reading = false;
    this.#stopTimer();
    this.#transport.stop();
    for (const source of [...this.#confirmations.keys()]) this.#confirm(source, this.#whyTooLate());
  }

  /** An error in `act` ends this feed alone. In the client library's read loop it would stop every subscription. */
  guarded(act: () => void): void {
    try {
      act();
    } catch (error) {
      this.#end(error instanceof Error ? error : new Error(String(error)));
    }
  }

  #whyTooLate(): string | undefined {
    return this.state && hasEnded(this.state) ? `the mission has ended (${this.state.phase})` : undefined;
  }

  #confirm(source: string, outcome: Entry | string | undefined): void {
    const settle = this.#confirmations.get(source);
    this.#confirmations.delete(source);
    settle?.(outcome);
  }

  readonly #send = (message: Message): void => {
    assert(this.caughtUp, "nothing is published before the log's history is read");
    this.counts.published++;
    this.#transport.publish(encodeMessage(message));
  };

  #resendOverdue(): void {
    if (!this.caughtUp || this.#transport.unread > 0) return;
    const before = this.counts.published;
    this.#outbox.tick(this.#send);
    this.counts.resent += this.counts.published - before;
  }

  #take({ text, streamSeq, atMs: takenAtMs, recordedAtMs }: StreamMessage): void {
    assert(
      streamSeq > this.#lastStreamSeq,
      "a stream is read once and in order, so that all readers fold the same log",
    );
    this.#lastStreamSeq = streamSeq;
    const atMs = this.#restoring ? recordedAtMs : takenAtMs;
    if (atMs === undefined) return;
    const message = decodeMessage(text);
    if (typeof message === "string")
      return this.#listener.onSetAside?.({ streamSeq, atMs, why: message, text, message: undefined, own: false });
    const admission = this.#log.admit(message, atMs);
    if (admission.kind === "entry") return this.#enter(admission.state, admission.entry);
    if (admission.kind === "dropped") return void this.counts.repeats++;
    const mine = this.#outbox.first(message.source);
    const own = mine !== undefined && encodeMessage(mine) === text;
    if (own) this.#outbox.settle(message.source, Infinity);
    this.#listener.onSetAside?.({ streamSeq, atMs, why: admission.why, text, message, own });
    this.#confirm(message.source, admission.why);
  }

  #enter(state: MissionState, entry: Entry): void {
    this.#outbox.settle(entry.source, entry.position);
    if (entry.event.type === "LogRestored" && entry.event.generation === this.generation) this.#restoring = false;
    this.#listener.onEntry(state, entry);
    if (this.#confirmations.size > 0) this.#confirm(entry.source, entry);
    if (hasEnded(state)) this.#end("ended");
    else if (!this.caughtUp) this.#catchUp();
  }

  #catchUp(): void {
    const state = this.#log.state;
    if (this.#stopped || this.caughtUp || this.reading || this.#restoring || state === undefined) return;
    this.caughtUp = true;
    this.#outbox.sendAll(this.#send);
    this.#listener.onCaughtUp?.(state);
  }

  #end(why: "ended" | "gone" | Error): void {
    if (this.#stopped) return;
    if (why instanceof Error) this.failure = why;
    this.stop();
    this.#listener.onEnd(why);
  }
}
