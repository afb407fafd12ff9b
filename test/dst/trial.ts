import type { Cell } from "../../libs/core/grid/index.ts";
import { decodeMessage, encodeMessage, type Entry, type MissionEvent } from "../../libs/mission/events/index.ts";
import { type MissionSpec, openingMessages } from "../../libs/mission/opening/index.ts";
import { LOGIC_VERSION, MissionLog, type MissionState, robotNamed } from "../../libs/mission/state/index.ts";
import { commandOf, commandSubject, decodeCommand, reportSubject } from "../../libs/robots/link/index.ts";
import { begunUnder } from "../support/rough-mission.ts";
import { Dice } from "./dice.ts";
import { FloorTruth } from "./floor-truth.ts";
import { GridTruth } from "./grid-truth.ts";
import { Network } from "./network.ts";
import type { Process } from "./process.ts";
import { startServices } from "./services.ts";
import { TICK_MS, type Truth } from "./truth.ts";

export type Ground = "grid" | "floor";

/** The only text on the stream that may fail to decode. */
export const MALFORMED_MESSAGE = "not a message";

const utf8 = new TextDecoder();

/** One seed's mission: its truth, its services, the network between them, and the record. */
export class Trial {
  readonly dice: Dice;
  readonly spec: MissionSpec;
  readonly truth: Truth;
  readonly network: Network;
  readonly processes: readonly Process[];
  /** The log so far. A lost stream takes its end away. */
  record: Entry[] = [];
  /** The faults so far, for the reader of a failure. */
  readonly faultLog: { readonly atMs: number; readonly kind: string; readonly detail: string }[] = [];
  #log = new MissionLog();
  #read = 0;
  #orders = 0;

  constructor(seed: number, ground: Ground = "grid") {
    const dice = (this.dice = new Dice(seed, ground === "grid" ? "trial" : "floor trial"));
    this.truth = ground === "grid" ? GridTruth.of(dice) : FloorTruth.of(dice);
    const spec = (this.spec = this.truth.spec);
    const network = (this.network = new Network(new Dice(seed, "network"), {
      longestDelayMs: dice.pick([5, 50, 500, 500, 1500]),
      lossShare: dice.pick([0, 0, 0.01, 0.1]),
      repeatShare: dice.pick([0, 0.02, 0.2]),
    }));
    const failures = spec.robots.map(() => (dice.happens(0.06) ? dice.between(0, 10) : undefined));
    network.readers.add(() => this.#follow());
    const logic = dice.happens(0.2) ? LOGIC_VERSION - 1 : LOGIC_VERSION;
    this.processes = startServices(network, dice, logic);
    for (const message of openingMessages(spec, "virtual")) network.append(encodeMessage(begunUnder(logic, message)));
    spec.robots.forEach(({ name, start }, index) => this.putRobot(name, start, failures[index]));
    network.every(TICK_MS, () =>
      this.truth.tick(network.nowMs, (robot, report) => network.publish(reportSubject(robot), JSON.stringify(report))),
    );
  }

  get state(): MissionState {
    return this.#log.state!;
  }

  /** How many answers of restarted planners were in the log already, and known to be. */
  get loggedAnswers(): number {
    return this.processes.reduce((sum, { loggedAnswers }) => sum + loggedAnswers, 0);
  }

  /** A trace or a path cannot say that a robot came late or was carried off: it has each there from first to last. */
  get comesOrGoes(): boolean {
    return this.faultLog.some(({ kind }) => kind === "addition" || kind === "removal");
  }

  putRobot(name: string, start: Cell, failsAtStep?: number): void {
    this.truth.put(
      name,
      start,
      failsAtStep,
      commandOf({ id: "m", generation: 1 }, this.state, robotNamed(this.state, name)).floor,
    );
    this.network.subscribe(commandSubject(name), (bytes) => {
      const command = decodeCommand(utf8.decode(bytes));
      if (typeof command === "string") throw new Error(`${name} got a malformed command: ${command}`);
      this.truth.command(name, command, this.network.nowMs);
    });
  }

  noteFault(kind: string, detail = ""): void {
    this.faultLog.push({ atMs: Math.round(this.network.nowMs), kind, detail });
  }

  /** Whether the log took the order. It reaches the services with their usual lag. */
  order(event: MissionEvent): boolean {
    const before = this.record.length;
    if (this.network.up)
      this.network.append(encodeMessage({ source: `operator/${++this.#orders}`, position: 1, cause: 0, event }));
    return this.record.length > before;
  }

  /** Brings the broker back with only the first so many events. */
  restore(events: number): void {
    const kept = this.record.slice(0, events);
    [this.record, this.#log, this.#read] = [[], new MissionLog(), 0];
    this.network.rebuild(kept);
  }

  #follow(): void {
    for (const { messages } = this.network.stream; this.#read < messages.length; this.#read++) {
      const { text, atMs, recordedAtMs } = messages[this.#read]!;
      if (text === MALFORMED_MESSAGE) continue;
      const message = decodeMessage(text);
      if (typeof message === "string") throw new Error(`A malformed message reached the stream: ${message}`);
      const admission = this.#log.admit(message, recordedAtMs ?? atMs);
      if (admission.kind === "entry") this.record.push(admission.entry);
    }
  }
}
