import * as Effect from "effect/Effect";
import type { Message } from "../../libs/mission/events/index.ts";
import { LOGIC_VERSION } from "../../libs/mission/state/index.ts";
import { FeedCore } from "../../libs/nats/mission-log/feed-core.ts";
import { attach } from "../../libs/nats/service-host/hosted-mission.ts";
import type { Service } from "../../libs/nats/service-host/index.ts";
import type { ProcessIo } from "../../libs/nats/service-host/process-io.ts";
import { EventLoop } from "./event-loop.ts";
import type { Network } from "./network.ts";
import { SimulatedTransport } from "./stream-transport.ts";

const MISSION = "m";

/** Runs one service as a real process does, on the simulated clock and network. */
export class Process {
  readonly name: string;
  /** How many answers the service gave after it had been told that the log has them. */
  loggedAnswers = 0;
  readonly #network: Network;
  readonly #service: Effect.Effect<Service>;
  #logic: number;
  #loop: EventLoop;
  #transport: SimulatedTransport | undefined;
  #unsubscribers: (() => void)[] = [];

  constructor(name: string, network: Network, service: Effect.Effect<Service>, logic: number) {
    this.#logic = logic;
    this.name = name;
    this.#network = network;
    this.#service = service;
    this.#loop = this.#startAfter(0);
  }

  /** No handler is closed, and all that the service held is lost. */
  crash(forMs: number): void {
    this.#loop.killed = true;
    this.#transport?.stop();
    for (const unsubscribe of this.#unsubscribers.splice(0)) unsubscribe();
    this.#loop = this.#startAfter(forMs);
  }

  /** Ends the process, and starts one with the present logic in its place. */
  upgrade(afterMs: number): void {
    this.crash(afterMs);
    this.#logic = LOGIC_VERSION;
  }

  /** On waking it still takes its old state for the present one, and acts on it before it reads on. */
  freeze(forMs: number): void {
    this.#loop.frozenUntilMs = this.#network.nowMs + forMs;
  }

  #startAfter(ms: number): EventLoop {
    const loop = new EventLoop(this.#network);
    loop.after(ms, () => this.#follow(Effect.runSync(this.#service), this.#ioOf(loop)));
    return loop;
  }

  /** Follows the present stream, and then each that replaces it. */
  #follow(service: Service, io: ProcessIo): void {
    const network = this.#network;
    const onEnd = (why: "ended" | "gone" | Error): void => {
      if (why instanceof Error) return this.#fail(why.message);
      if (why === "gone") io.clock.after(network.lagMs(), () => this.#follow(service, io));
    };
    const counts = { events: 0, setAside: 0, slowestEntryMs: 0 };
    const logic = this.#logic;
    const isExpected = (text: string): boolean => logic < LOGIC_VERSION && text.includes("does not decide for this");
    const log = (level: string, text: string): void =>
      void (level === "error" && !isExpected(text) && this.#fail(text));
    attach(
      io,
      { mission: MISSION, generation: network.stream.generation },
      { services: [service], counts, log, logic, onEnd },
    );
  }

  /** Throws from the network's own loop, where the service cannot catch it. */
  #fail(why: string): void {
    this.#network.after(0, () => {
      throw new Error(`${this.name}: ${why}`);
    });
  }

  #ioOf(loop: EventLoop): ProcessIo {
    const network = this.#network;
    return {
      clock: loop,
      pubSub: {
        publish: (subject, text) => {
          if (!this.#transport?.hasReadHistory) this.#fail(`it published on ${subject} before it had read the log`);
          network.publish(subject, text);
        },
        subscribe: (subject, onMessage) => {
          const unsubscribe = network.subscribe(subject, (bytes) => loop.run(() => onMessage(bytes)));
          this.#unsubscribers.push(unsubscribe);
          return unsubscribe;
        },
      },
      openFeed: (stream, listener) => {
        const feed = new WatchedFeed(stream, listener, loop, (reader) => {
          return (this.#transport = new SimulatedTransport(network, loop, reader));
        });
        feed.onLoggedAnswer = () => this.loggedAnswers++;
        return feed;
      },
    };
  }
}

/** Changes nothing, but notices the restart shortcut: a service asks how far the log is, and then answers behind that. */
class WatchedFeed extends FeedCore {
  onLoggedAnswer = (): unknown => undefined;
  readonly #told = new Map<string, number>();

  override positionOf(source: string): number {
    const position = super.positionOf(source);
    this.#told.set(source, position);
    return position;
  }

  override publish(message: Message): void {
    if (message.position <= (this.#told.get(message.source) ?? 0)) this.onLoggedAnswer();
    super.publish(message);
  }
}
