import { type Cell, cellAt, emptyGrid, type Grid } from "../../libs/core/grid/index.ts";
import { STRATEGIES } from "../../libs/deciders/strategies/index.ts";
import { decodeMessage, encodeMessage, type Entry, type MissionEvent } from "../../libs/mission/events/index.ts";
import { type MissionSpec, openingMessages } from "../../libs/mission/opening/index.ts";
import { cutsCorners, LOGIC_VERSION, MissionLog, type MissionState } from "../../libs/mission/state/index.ts";
import { commandSubject, decodeCommand, reportSubject } from "../../libs/robots/link/index.ts";
import { specOf } from "../support/missions.ts";
import { begunUnder } from "../support/rough-mission.ts";
import { Dice } from "./dice.ts";
import { Floor, TICK_MS } from "./floor.ts";
import { Network } from "./network.ts";
import type { Process } from "./process.ts";
import { startServices } from "./services.ts";

/** The only text on the stream that may fail to decode. */
export const MALFORMED_MESSAGE = "not a message";

const utf8 = new TextDecoder();

/** One seed's mission: its floor, its services, the network between them, and the record. */
export class Trial {
  readonly dice: Dice;
  readonly spec: MissionSpec;
  readonly floor: Floor;
  readonly network: Network;
  readonly processes: readonly Process[];
  /** The log so far. A lost stream takes its end away. */
  record: Entry[] = [];
  /** The faults so far, for the reader of a failure. */
  readonly faultLog: { readonly atMs: number; readonly kind: string; readonly detail: string }[] = [];
  #log = new MissionLog();
  #read = 0;
  #orders = 0;

  constructor(seed: number) {
    const dice = (this.dice = new Dice(seed, "trial"));
    const { world, spec } = missionOf(dice);
    this.spec = spec;
    this.floor = new Floor(world, cutsCorners(spec.strategy));
    const network = (this.network = new Network(new Dice(seed, "network"), {
      longestDelayMs: dice.pick([5, 50, 500, 500, 1500]),
      lossShare: dice.pick([0, 0, 0.01, 0.1]),
      repeatShare: dice.pick([0, 0.02, 0.2]),
    }));
    for (const { name, start } of spec.robots)
      this.putRobot(name, start, dice.happens(0.06) ? dice.between(0, 10) : undefined);
    network.readers.add(() => this.#follow());
    const logic = dice.happens(0.2) ? LOGIC_VERSION - 1 : LOGIC_VERSION;
    this.processes = startServices(network, dice, logic);
    for (const message of openingMessages(spec, "virtual")) network.append(encodeMessage(begunUnder(logic, message)));
    network.every(TICK_MS, () =>
      this.floor.tick(network.nowMs, (robot, report) => network.publish(reportSubject(robot), JSON.stringify(report))),
    );
  }

  get state(): MissionState {
    return this.#log.state!;
  }

  /** How many answers of restarted planners were in the log already, and known to be. */
  get loggedAnswers(): number {
    return this.processes.reduce((sum, { loggedAnswers }) => sum + loggedAnswers, 0);
  }

  putRobot(name: string, start: Cell, failsAtStep?: number): void {
    this.floor.put(name, start, failsAtStep);
    this.network.subscribe(commandSubject(name), (bytes) => {
      const command = decodeCommand(utf8.decode(bytes));
      if (typeof command === "string") throw new Error(`${name} got a malformed command: ${command}`);
      this.floor.command(name, command, this.network.nowMs);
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

function missionOf(dice: Dice): { world: Grid; spec: MissionSpec } {
  const world = emptyGrid(dice.between(3, 9), dice.between(1, 8));
  const holeShare = dice.pick([0, 0.1, 0.2, 0.3]);
  world.blocked.forEach((_, cell) => (world.blocked[cell] = Number(dice.happens(holeShare))));
  const starts = new Set(Array.from({ length: dice.between(1, 8) }, () => dice.between(0, world.blocked.length - 1)));
  for (const cell of starts) world.blocked[cell] = 0;
  const stale = { ...world, blocked: world.blocked.map((blocked) => blocked ^ Number(dice.happens(0.15))) };
  const spec = specOf(world, {
    starts: [...starts].map((cell) => cellAt(world, cell)),
    strategy: dice.pick(Object.keys(STRATEGIES)),
    returnToStart: dice.happens(0.3),
    known: dice.happens(0.3) ? stale : undefined,
  });
  return { world, spec };
}
