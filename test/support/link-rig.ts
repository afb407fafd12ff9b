import { emptyGrid, type Grid, inCells, isFree } from "../../libs/core/grid/index.ts";
import { allDeciders } from "../../libs/deciders/all/index.ts";
import type { Entry, EventOf, EventType, MissionEvent } from "../../libs/mission/events/index.ts";
import { type MissionSpec, openingMessages } from "../../libs/mission/opening/index.ts";
import { decisionsOf, hasEnded, MissionLog } from "../../libs/mission/state/index.ts";
import type { Noise } from "../../libs/nats/simulator-worlds/index.ts";
import { tracer, type TraceRecord } from "../../libs/review/trace/index.ts";
import { type Command, CommandSchedule, type Report } from "../../libs/robots/link/index.ts";
import { distance } from "../../libs/robots/motion/index.ts";
import { DEFAULT_TIMEOUTS, Tracker } from "../../libs/robots/tracking/index.ts";
import { randomOf } from "../../services/simulator/noise.ts";
import { SimulatedRobot, TICK_MS } from "../../services/simulator/robot.ts";
import { type Scenario, specOf } from "./missions.ts";

export interface RigOptions extends Scenario {
  /** In place of the scenario's own, as for a floor mission. */
  readonly spec?: MissionSpec;
  readonly seed?: number;
  readonly noise?: Noise;
  readonly tickMs?: number;
  /** How often a robot reports when it has no news. */
  readonly reportMs?: number;
  /** Where a robot really is at first, when that is not its start cell. */
  readonly place?: (robot: SimulatedRobot, name: string) => void;
}

export function scatteredWorld(seed: number, side: number): Grid {
  const world = emptyGrid(side, side);
  const random = randomOf(seed, "world");
  world.blocked.forEach((_, cell) => (world.blocked[cell] = random() < 0.15 ? 1 : 0));
  return world;
}

/** The real deciders, trackers and simulated robots on one virtual clock, with the bodies' clearance measured. */
export class Rig {
  nowMs = 0;
  readonly entries: Entry[] = [];
  readonly trace: TraceRecord[] = [];
  readonly robots = new Map<string, SimulatedRobot>();
  /** Robots whose link is down. */
  readonly cut = new Set<string>();
  /** The least distance so far from a robot's centre to a blocked cell, and to another's centre, in cells. */
  readonly least = { hole: Infinity, robot: Infinity };
  readonly commands: Command[] = [];
  /** Changes or drops a report on its way. */
  tamper: (name: string, report: Report) => Report | undefined = (_, report) => report;
  #mission = { id: "m", generation: 1 };
  #log = new MissionLog();
  #decide = decisionsOf(allDeciders());
  readonly #toTrace = tracer();
  #schedule = new CommandSchedule(this.#mission);
  readonly #trackers = new Map<string, Tracker>();

  constructor(
    readonly world: Grid,
    readonly options: RigOptions = {},
  ) {
    for (const { event } of openingMessages(options.spec ?? specOf(world, options), "virtual")) this.order(event);
  }

  get state() {
    return this.#log.state!;
  }

  events<Type extends EventType>(type: Type) {
    return this.entries.map(({ event }) => event).filter((event): event is EventOf<Type> => event.type === type);
  }

  order(event: MissionEvent, source = "operator/test") {
    const due = [{ source, position: this.#log.positionOf(source) + 1, cause: 0, event }];
    for (const message of due) {
      const admission = this.#log.admit(message, this.nowMs);
      if (admission.kind === "refused") throw new Error(admission.why);
      if (admission.kind === "dropped") continue;
      const { state, entry } = admission;
      this.entries.push(entry);
      if (state.floor === undefined) this.trace.push(...this.#toTrace(state, entry));
      if ("robot" in entry.event) this.#trackers.get(entry.event.robot)?.note(entry, this.nowMs);
      due.push(...this.#decide(state, entry));
    }
  }

  restartIngest() {
    this.#trackers.clear();
  }

  /** Rebuilds the log from its first entries. No decision may be on its way after the last of them. */
  loseLogAfter(seq: number) {
    const generation = this.#mission.generation + 1;
    this.#mission = { id: "m", generation };
    this.#log = new MissionLog();
    this.#decide = decisionsOf(allDeciders());
    this.#schedule = new CommandSchedule(this.#mission);
    this.restartIngest();
    this.entries.length = seq;
    for (const entry of this.entries) {
      this.#log.admit(entry, entry.atMs);
      this.#decide(this.state, entry);
    }
    this.order({ type: "LogRestored", generation }, "recorder");
  }

  runFor(ms: number) {
    const endMs = this.nowMs + ms;
    return this.runUntil(() => this.nowMs >= endMs);
  }

  runUntil(done: () => unknown = () => hasEnded(this.state)) {
    for (const limitMs = this.nowMs + 3_600_000; !done(); this.#tick())
      if (this.nowMs > limitMs) throw new Error(`Stuck after ${JSON.stringify(this.entries.slice(-6))}`);
    return this;
  }

  #tick() {
    const { state, nowMs } = this;
    const { tickMs = TICK_MS, reportMs = 100 } = this.options;
    this.#schedule.sendDue(state, nowMs, ({ name }, command) => this.#deliver(name, command));
    for (const robot of state.robots) {
      const { name } = robot;
      if (!this.#trackers.has(name))
        this.#trackers.set(name, new Tracker(this.#mission, robot, DEFAULT_TIMEOUTS, nowMs));
      const tracker = this.#trackers.get(name)!;
      this.robots.get(name)?.tick(tickMs, nowMs % reportMs === 0, (sent) => {
        // What JSON and the schema make of NaN.
        const report = this.tamper(name, Number.isNaN(sent.pose?.x) ? { ...sent, pose: null } : sent);
        if (report && !this.cut.has(name)) tracker.receive(report);
      });
      for (let event; !hasEnded(state) && (event = tracker.next(state, nowMs));)
        this.order(event, `pose-ingest/${name}`);
    }
    this.#measure();
    this.nowMs += tickMs;
  }

  #deliver(name: string, command: Command) {
    if (this.cut.has(name)) return;
    if (!this.robots.has(name)) {
      const { seed = 1, noise, failures, place } = this.options;
      const failsAtStep = failures?.find(({ robot }) => robot === name)?.afterMoves;
      const robotNear = (at, cells) =>
        [...this.robots].find(([other, robot]) => other !== name && distance(robot.place, at) < cells)?.[0];
      const setting = { name, grid: this.world, seed, noise, failsAtStep, robotNear };
      this.robots.set(name, new SimulatedRobot(setting, command));
      place?.(this.robots.get(name)!, name);
    }
    this.commands.push(command);
    this.robots.get(name)!.receive(command);
  }

  #measure() {
    const { least } = this;
    const places = [];
    for (const { area, pose } of this.robots.values()) {
      const { x, y } = inCells(area, pose);
      for (let i = Math.floor(x); i <= Math.ceil(x); i++)
        for (let j = Math.floor(y); j <= Math.ceil(y); j++) {
          if (isFree(this.world, i, j)) continue;
          const gap = Math.hypot(Math.max(Math.abs(x - i) - 0.5, 0), Math.max(Math.abs(y - j) - 0.5, 0));
          least.hole = Math.min(least.hole, gap);
        }
      for (const other of places)
        least.robot = Math.min(least.robot, Math.sqrt((x - other.x) ** 2 + (y - other.y) ** 2));
      places.push({ x, y });
    }
  }
}
