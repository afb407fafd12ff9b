import { Agenda } from "../../libs/deciders/simulation/index.ts";
import { encodeMessage, type Entry } from "../../libs/mission/events/index.ts";
import type { StreamMessage } from "../../libs/nats/mission-log/transport.ts";
import type { Dice } from "./dice.ts";

interface Conditions {
  readonly longestDelayMs: number;
  readonly lossShare: number;
  readonly repeatShare: number;
}

const CALM: Conditions = { longestDelayMs: 20, lossShare: 0, repeatShare: 0 };
const LATEST_REPEAT_MS = 30_000;

export interface Stream {
  readonly generation: number;
  readonly messages: StreamMessage[];
}

/** The clock, the wires and the broker. Any message may overtake any other, which is worse than NATS allows. */
export class Network {
  stream: Stream = { generation: 1, messages: [] };
  /** A broker that is down carries nothing. */
  up = true;
  /** Called when the stream has grown, or was replaced. */
  readonly readers = new Set<() => void>();
  readonly #subscribers = new Map<string, Set<(bytes: Uint8Array) => void>>();
  readonly #agenda = new Agenda<() => void>();
  readonly #dice: Dice;
  #conditions: Conditions;

  constructor(dice: Dice, conditions: Conditions) {
    this.#dice = dice;
    this.#conditions = conditions;
  }

  get nowMs(): number {
    return this.#agenda.nowMs;
  }

  after(ms: number, act: () => void): void {
    this.#agenda.add(ms, act);
  }

  every(ms: number, act: () => void): void {
    const again = (): void => {
      act();
      this.after(ms, again);
    };
    this.after(ms, again);
  }

  step(): void {
    this.#agenda.next()!();
  }

  calm(): void {
    this.#conditions = CALM;
  }

  lagMs(): number {
    return this.#dice.delayMs(this.#conditions.longestDelayMs);
  }

  /** Core NATS. Each subscriber's copy is late, lost or repeated on its own. Returns what ends the subscription. */
  subscribe(subject: string, onMessage: (bytes: Uint8Array) => void): () => void {
    const subscribers = this.#subscribers.get(subject) ?? new Set();
    this.#subscribers.set(subject, subscribers.add(onMessage));
    return () => void subscribers.delete(onMessage);
  }

  publish(subject: string, text: string): void {
    const subscribers = this.#subscribers.get(subject);
    if (subscribers === undefined) return;
    const bytes = Buffer.from(text);
    for (const onMessage of subscribers) this.#send(() => void (subscribers.has(onMessage) && onMessage(bytes)));
  }

  publishToStream(stream: Stream, text: string): void {
    this.#send(() => void (this.up && stream === this.stream && this.append(text)));
  }

  append(text: string): void {
    const { messages } = this.stream;
    messages.push({ text, streamSeq: messages.length + 1, atMs: this.nowMs, recordedAtMs: undefined });
    for (const read of this.readers) read();
  }

  /** What the recorder does for a broker that has lost its files. */
  rebuild(record: readonly Entry[]): void {
    const generation = this.stream.generation + 1;
    const position = record.filter(({ source }) => source === "recorder").length + 1;
    const event = { type: "LogRestored", generation } as const;
    const restored = { seq: record.length + 1, atMs: this.nowMs, source: "recorder", position, cause: 0, event };
    const messages = [...record, restored].map((entry) => ({
      text: encodeMessage(entry),
      streamSeq: entry.seq,
      atMs: this.nowMs,
      recordedAtMs: entry.atMs,
    }));
    this.stream = { generation, messages };
    this.up = true;
    for (const read of this.readers) read();
  }

  /** Carries one message: late, never, or twice. */
  #send(deliver: () => void): void {
    if (!this.up || this.#dice.happens(this.#conditions.lossShare)) return;
    this.after(this.lagMs(), deliver);
    if (this.#dice.happens(this.#conditions.repeatShare)) this.after(this.#dice.delayMs(LATEST_REPEAT_MS), deliver);
  }
}
