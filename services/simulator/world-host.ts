import type { Msg, NatsConnection, Subscription } from "@nats-io/transport-node";
import * as Either from "effect/Either";
import * as Schema from "effect/Schema";
import type { HostedMission } from "../../libs/nats/service-host/index.ts";
import {
  type Answer,
  giveWorld,
  headSubject,
  loadWorld,
  requestSubject,
  saveChanges,
  SimulatorRequest,
} from "../../libs/nats/simulator-worlds/index.ts";
import { commandSubject, decodeCommand, reportSubject } from "../../libs/robots/link/index.ts";
import { SimulatedWorld } from "./simulated-world.ts";

const UPDATE_MS = 20;
/** A mission on real robots has no world, so looking for one must be cheap. */
const LOOK_AGAIN_MS = 2000;

const nowMs = (): number => performance.timeOrigin + performance.now();

const decodeRequest = Schema.decodeEither(Schema.parseJson(SimulatorRequest));

/** Connects one mission's simulated world to the broker: commands and requests in, reports out. */
export class WorldHost {
  readonly #nats: NatsConnection;
  readonly #mission: string;
  readonly #log: HostedMission["log"];
  readonly #subscriptions: Subscription[] = [];
  readonly #looking: NodeJS.Timeout;
  /** Each robot's latest command, kept only until the world is loaded. */
  readonly #early = new Map<string, Msg>();
  /** The subject of each robot's reports. */
  readonly #robots = new Map<string, string>();
  #updating: NodeJS.Timeout | undefined;
  #simulated: SimulatedWorld | undefined;
  #closed = false;

  constructor(nats: NatsConnection, mission: string, log: HostedMission["log"]) {
    this.#nats = nats;
    this.#mission = mission;
    this.#log = log;
    this.#listen(headSubject(mission), () => setTimeout(() => void this.#load(), UPDATE_MS));
    this.#looking = setInterval(() => void this.#load(), LOOK_AGAIN_MS);
    void this.#load();
  }

  expect(robot: string): void {
    if (this.#robots.has(robot)) return;
    this.#robots.set(robot, reportSubject(robot));
    this.#listen(commandSubject(robot), (message) => this.#command(robot, message));
  }

  /** Stores the world again, for a broker that has lost its files. */
  async restore(replicas: number): Promise<void> {
    const simulated = this.#simulated;
    if (simulated === undefined) return;
    await giveWorld(this.#nats, this.#mission, simulated.world, replicas);
    await saveChanges(this.#nats, this.#mission, simulated.changes);
  }

  close(): void {
    this.#closed = true;
    clearInterval(this.#looking);
    clearInterval(this.#updating);
    for (const subscription of this.#subscriptions) subscription.unsubscribe();
  }

  #listen(subject: string, take: (message: Msg) => unknown): void {
    const callback = (error: Error | null, message: Msg): void => void (error ?? take(message));
    this.#subscriptions.push(this.#nats.subscribe(subject, { callback }));
  }

  async #load(): Promise<void> {
    const loaded = await loadWorld(this.#nats, this.#mission).catch((error: unknown) => {
      if (!this.#closed) this.#log("warning", `The simulator cannot read the world yet: ${String(error)}`);
    });
    if (!loaded || this.#closed) return;
    const [world, changes] = loaded;
    if (this.#simulated) return void (this.#simulated.world = { ...this.#simulated.world, speed: world.speed });
    clearInterval(this.#looking);
    const simulated = (this.#simulated = new SimulatedWorld(world, changes, (robot, report) => {
      if (!this.#nats.isClosed()) this.#nats.publish(this.#robots.get(robot)!, Buffer.from(JSON.stringify(report)));
    }));
    this.#updating = setInterval(() => simulated.update(nowMs()), UPDATE_MS);
    this.#listen(requestSubject(this.#mission), (message) => this.#answer(simulated, message).catch(() => {}));
    for (const [robot, message] of this.#early) this.#command(robot, message);
    this.#early.clear();
  }

  #command(robot: string, message: Msg): void {
    if (this.#simulated === undefined) return void this.#early.set(robot, message);
    const command = decodeCommand(message.string());
    if (typeof command !== "string" && command.mission === this.#mission)
      this.#simulated.receive(robot, command, nowMs());
  }

  async #answer(simulated: SimulatedWorld, message: Msg): Promise<void> {
    const request = decodeRequest(message.string());
    const refused = Either.isLeft(request) ? "the request is malformed" : simulated.apply(request.right, nowMs());
    if (refused === undefined) await saveChanges(this.#nats, this.#mission, simulated.changes);
    message.respond(JSON.stringify({ refused } satisfies Answer));
  }
}
