import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { jetstream } from "@nats-io/jetstream";
import * as Effect from "effect/Effect";
import { expect, vi } from "vitest";
import { emptyGrid } from "../../libs/core/grid/index.ts";
import { Barrier } from "../../libs/mission/state/index.ts";
import { busLayer } from "../../libs/nats/mission-log/index.ts";
import { giveWorld } from "../../libs/nats/simulator-worlds/index.ts";
import { formatMovingAi } from "../../libs/storage/map-formats/index.ts";
import { launch, newRun } from "../../services/cli/run/launch.ts";
import { recordedState } from "../../services/cli/run/recorded.ts";
import { expectRecorded, query, readTrace, resultOf } from "../e2e/record.ts";
import { testBroker } from "../support/broker.ts";
import { runCli, spawnCli } from "../support/cli.ts";
import { faultsOf } from "../support/judge.ts";
import { specOf } from "../support/missions.ts";
import type { Running } from "../support/process.ts";
import { referee } from "../support/referee.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { hasReferee } from "../support/test-data.ts";

export const until = (condition) => vi.waitUntil(condition, { timeout: 100_000, interval: 50 });

export const SERVICES = [
  "recorder",
  "simulator",
  "pose-ingest",
  "obstacle-registry",
  "planner",
  "dispatch",
  "coordinator",
];

/** Slow enough that a mission outlasts the faults of a test on a busy machine. `finish` lifts the limit. */
const SPEED = 3;

/** A floor of pillars, with a broker and a data folder, on which tests start and end real processes. */
export class Site {
  readonly world;
  readonly folder = tempFolder();
  readonly data = join(this.folder, "data");
  readonly map = join(this.folder, "floor.map");
  readonly processes = new Map<string, Running>();
  broker;
  nats;
  mission = "";
  /** What the record has held at some time, and so must hold for ever. */
  readonly #remembered = new Map<number, string>();

  static async open(side: number) {
    const site = new Site(side);
    await site.startBroker();
    return site;
  }

  constructor(side: number) {
    this.world = emptyGrid(side, side);
    for (let y = 2; y < side - 1; y += 5) for (let x = 3; x < side - 1; x += 4) this.world.blocked[y * side + x] = 1;
    writeFileSync(this.map, formatMovingAi(this.world));
  }

  async startBroker() {
    this.broker = await testBroker({ dataDir: this.data });
    this.nats = await this.broker.connect();
  }

  async killBroker({ losesFiles = false } = {}) {
    await this.nats.close();
    process.kill(this.broker.pid, "SIGKILL");
    await this.broker.exited;
    if (losesFiles) rmSync(join(this.data, "jetstream"), { recursive: true });
  }

  /** Starts a command on this broker and data folder, under a name of the test's choice. */
  spawn(name: string, words: string[], env = {}) {
    const running = spawnCli(words, {
      env: { HFLEET_NATS: this.broker.urlWithCredentials, HFLEET_DATA: this.data, ...env },
    });
    this.processes.set(name, running);
    return running;
  }

  start(service: string, name = service) {
    return this.spawn(name, ["service", service]).waitFor(/Following the mission/);
  }

  async kill(name: string) {
    this.remember();
    const running = this.processes.get(name)!;
    running.child.kill("SIGKILL");
    await running.exited;
  }

  /** A mission with each service in a process of its own. */
  async launch() {
    const run = newRun({ spec: specOf(this.world), world: this.world, failures: [], seed: 1 }, SPEED);
    this.mission = run.mission;
    await Effect.runPromise(Effect.provide(launch(run), busLayer({ url: this.broker.urlWithCredentials })));
    await Promise.all(SERVICES.map((service) => this.start(service)));
    await this.driveOn();
  }

  /** A mission with all services in one `hfleet run`. */
  async run(words: string[] = [], env = {}) {
    const run = this.spawn("run", ["run", this.map, "--speed", String(SPEED), "--json", ...words], env);
    this.mission = (await run.waitFor(/Running mission (\S+)/))[1]!;
    await this.driveOn();
    return run;
  }

  events(type: string, robot?: string) {
    const events = query(this.data, "select data from events where type = ? order by seq", type);
    return events.map(({ data }) => JSON.parse(data)).filter((event) => robot === undefined || event.robot === robot);
  }

  /** Waits until the record shows so many more moves. */
  async driveOn(moves = 8) {
    const target = Math.max(this.events("RobotArrived").length, 4) + moves;
    await until(() => this.events("RobotArrived").length >= target);
  }

  /** Waits until the broker has so many more messages, whatever the recorder does. */
  async logGrows(messages: number) {
    const stream = await jetstream(this.nats).streams.get(`hfleet_${this.mission}_1`);
    const length = async () => (await stream.info()).state.last_seq;
    const target = (await length()) + messages;
    await until(async () => (await length()) >= target);
  }

  remember() {
    for (const { seq, hash } of this.#hashes()) if (!this.#remembered.has(seq)) this.#remembered.set(seq, hash);
  }

  async finish() {
    this.remember();
    await giveWorld(this.nats, this.mission, { grid: this.world, speed: "max", seed: 1 });
    await until(() => this.events("MissionCompleted").length + this.events("MissionFailed").length > 0);
  }

  /**
   * The audit and the referee pass, and no recorded event is lost or doubled. A robot that `diedUnseen` may be on any
   * cell of its grant, which a trace cannot say: those cells alone may then be left uncovered.
   */
  async expectSound({ status = "completed", diedUnseen = false } = {}) {
    const file = join(this.folder, "trace.jsonl");
    const [audit] = await Promise.all(
      [["audit"], ["export", "--format", "trace", "--out", file]].map(async (words) => {
        const outcome = await runCli([...words, "--data", this.data, "--json"]);
        return resultOf({ ...outcome, stderr: outcome.stderr + outcome.stdout });
      }),
    );
    expect(audit).toMatchObject({ ok: true, findings: [], status, checks: { decisions: "passed" } });
    if (status === "completed") expectRecorded(this.data, audit);
    this.expectRemembered();
    const trace = readTrace(file);
    const faults = hasReferee ? (await referee(this.map, file)).faults : faultsOf(this.world, trace);
    expect(faults.filter((fault) => !(diedUnseen && /never (visited|covered)/.test(fault)))).toEqual([]);
    if (diedUnseen) {
      const { covered, barriers } = recordedState(this.data, this.mission);
      const isLeft = (cell) => !this.world.blocked[cell] && !covered[cell] && !(barriers[cell]! & Barrier.wreck);
      expect([...covered.keys()].filter(isLeft)).toEqual([]);
    }
    return { audit, trace };
  }

  expectRemembered() {
    const kept = this.#hashes().slice(0, this.#remembered.size);
    expect(kept.map(({ hash }) => hash)).toEqual([...this.#remembered.values()]);
  }

  #hashes() {
    return query(this.data, "select seq, hex(hash) as hash from events order by seq");
  }
}
