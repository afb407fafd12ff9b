import type { Entry, Message } from "../../libs/mission/events/index.ts";
import { MissionLog, type MissionState } from "../../libs/mission/state/index.ts";
import { Outbox, OUTBOX_TICK_MS } from "../../libs/nats/mission-log/outbox.ts";
import type { Report } from "../../libs/robots/link/index.ts";
import type { Network, Stream } from "./network.ts";

export interface Role {
  onEntry(state: MissionState, entry: Entry): void;
  onCaughtUp?(state: MissionState): void;
  onRefused(message: Message, why: string): void;
  onTick?(): void;
  onBeat?(): void;
  onReport?(robot: string, report: Report): void;
}

/** One reading of one stream, from its first message: what a process forgets when it crashes. */
export class Reading {
  readonly stream: Stream;
  readonly log = new MissionLog();
  readonly role: Role;
  caughtUp = false;
  read = 0;
  readonly #outbox = new Outbox();
  readonly #send: (message: Message) => void;

  constructor(network: Network, roleOf: (reading: Reading) => Role) {
    this.stream = network.stream;
    this.#send = (message) => network.publish(this.stream, message);
    this.role = roleOf(this);
  }

  publish(message: Message): void {
    if (message.position <= this.log.positionOf(message.source)) return;
    if (this.#outbox.add(message) && this.caughtUp) this.#send(message);
  }

  readUpTo(length: number): void {
    while (this.read < length) {
      const { message, atMs } = this.stream.messages[this.read++]!;
      const admission = this.log.admit(message, atMs);
      if (admission.kind === "entry") {
        this.#outbox.settle(message.source, message.position);
        this.role.onEntry(admission.state, admission.entry);
      } else if (admission.kind === "refused" && this.#outbox.first(message.source) === message) {
        this.#outbox.settle(message.source, Infinity);
        this.role.onRefused(message, admission.why);
      }
    }
    if (this.caughtUp) return;
    this.caughtUp = true;
    this.#outbox.sendAll(this.#send);
    this.role.onCaughtUp?.(this.log.state!);
  }

  tick(): void {
    if (!this.caughtUp) return;
    this.#outbox.tick(this.#send);
    this.role.onTick?.();
  }
}

/** A service's process, with a fold and a lag of its own. */
export class Process {
  readonly name: string;
  readonly #network: Network;
  readonly #roleOf: (reading: Reading) => Role;
  #reading: Reading | undefined;
  #isDue = false;
  #downUntilMs = 0;
  #frozenUntilMs = 0;

  constructor(name: string, network: Network, roleOf: (reading: Reading) => Role) {
    this.name = name;
    this.#network = network;
    this.#roleOf = roleOf;
    network.readers.add(this.#wake);
    network.every(OUTBOX_TICK_MS, () => {
      if (this.#isRunning) this.#reading?.tick();
      this.#wake();
    });
  }

  crash(forMs: number): void {
    this.#reading = undefined;
    this.#downUntilMs = this.#network.nowMs + forMs;
    this.#frozenUntilMs = 0;
  }

  /** On waking it still takes its old state for the present one, and acts on it before it reads on. */
  freeze(forMs: number): void {
    this.#frozenUntilMs = this.#network.nowMs + forMs;
  }

  /** A message on core NATS. Those for a frozen process wait in its socket. */
  hear(tell: (role: Role) => void): void {
    const reading = this.#reading;
    const waitMs = this.#frozenUntilMs - this.#network.nowMs;
    if (waitMs > 0) this.#network.after(waitMs + 1, () => void (reading === this.#reading && this.hear(tell)));
    else if (reading !== undefined) tell(reading.role);
  }

  get #isRunning(): boolean {
    return this.#network.nowMs >= Math.max(this.#downUntilMs, this.#frozenUntilMs);
  }

  readonly #wake = (): void => {
    const network = this.#network;
    const { stream } = network;
    const { length } = stream.messages;
    if (this.#isDue || !this.#isRunning) return;
    if (!network.up) return void (this.#reading && (this.#reading.caughtUp = false));
    if (this.#reading?.stream === stream && this.#reading.caughtUp && this.#reading.read === length) return;
    this.#isDue = true;
    network.after(network.lagMs(), () => {
      this.#isDue = false;
      if (!this.#isRunning || stream !== network.stream) return;
      if (this.#reading?.stream !== stream) this.#reading = new Reading(network, this.#roleOf);
      this.#reading.readUpTo(length);
      this.#wake();
    });
  };
}
