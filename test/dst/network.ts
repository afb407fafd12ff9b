import { Agenda } from "../../libs/deciders/simulation/index.ts";
import type { Entry, Message } from "../../libs/mission/events/index.ts";
import type { Dice } from "./dice.ts";

interface Weather {
  readonly longestDelayMs: number;
  readonly lossShare: number;
  readonly repeatShare: number;
}

const CALM: Weather = { longestDelayMs: 20, lossShare: 0, repeatShare: 0 };
const LATEST_REPEAT_MS = 30_000;

export interface Stream {
  readonly generation: number;
  readonly messages: { readonly message: Message; readonly atMs: number }[];
}

/** The clock, the wires and the broker. Any message may overtake any other, which is worse than NATS allows. */
export class Network {
  stream: Stream = { generation: 1, messages: [] };
  /** A broker that is down carries nothing. */
  up = true;
  /** Called when the stream has grown, or was replaced. */
  readonly readers = new Set<() => void>();
  readonly #agenda = new Agenda<() => void>();
  readonly #dice: Dice;
  #weather: Weather;

  constructor(dice: Dice, weather: Weather) {
    this.#dice = dice;
    this.#weather = weather;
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
    this.#weather = CALM;
  }

  lagMs(): number {
    return this.#dice.delayMs(this.#weather.longestDelayMs);
  }

  /** Carries one message: late, never, or twice. */
  send(deliver: () => void): void {
    if (!this.up || this.#dice.happens(this.#weather.lossShare)) return;
    this.after(this.lagMs(), deliver);
    if (this.#dice.happens(this.#weather.repeatShare)) this.after(this.#dice.delayMs(LATEST_REPEAT_MS), deliver);
  }

  publish(stream: Stream, message: Message): void {
    this.send(() => void (this.up && stream === this.stream && this.append(message)));
  }

  append(message: Message): void {
    this.stream.messages.push({ message, atMs: this.nowMs });
    for (const read of this.readers) read();
  }

  /** What the recorder does for a broker that has lost its files. */
  rebuild(record: readonly Entry[]): void {
    const generation = this.stream.generation + 1;
    this.stream = { generation, messages: record.map((entry) => ({ message: entry, atMs: entry.atMs })) };
    this.up = true;
    const position = record.filter(({ source }) => source === "recorder").length + 1;
    this.append({ source: "recorder", position, cause: 0, event: { type: "LogRestored", generation } });
  }
}
