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
import { Scene } from "./scene.ts";

const TURN_MS = 20;
/** A mission on real robots has no world, so looking for one must be cheap. */
const LOOK_AGAIN_MS = 2000;

const nowMs = (): number => performance.timeOrigin + performance.now();

const decodeRequest = Schema.decodeEither(Schema.parseJson(SimulatorRequest));

/** Puts one mission's scene on the broker: commands and requests in, reports out. */
export class Stage {
  readonly #nats: NatsConnection;
  readonly #mission: string;
  readonly #log: HostedMission["log"];
  readonly #subscriptions: Subscription[] = [];
  readonly #looking: NodeJS.Timeout;
  /** Each robot's latest command, kept only until the world is loaded. */
  readonly #early = new Map<string, Msg>();
  /** The subject of each robot's reports. */
  readonly #robots = new Map<string, string>();
  #turning: NodeJS.Timeout | undefined;
  #scene: Scene | undefined;
  #closed = false;

  constructor(nats: NatsConnection, mission: string, log: HostedMission["log"]) {
    this.#nats = nats;
    this.#mission = mission;
    this.#log = log;
    this.#listen(headSubject(mission), () => setTimeout(() => void this.#load(), TURN_MS));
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
    const scene = this.#scene;
    if (scene === undefined) return;
    await giveWorld(this.#nats, this.#mission, scene.world, replicas);
    await saveChanges(this.#nats, this.#mission, scene.changes);
  }

  close(): void {
    this.#closed = true;
    clearInterval(this.#looking);
    clearInterval(this.#turning);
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
    if (this.#scene) return void (this.#scene.world = { ...this.#scene.world, speed: world.speed });
    clearInterval(this.#looking);
    const scene = (this.#scene = new Scene(world, changes, (robot, report) => {
      if (!this.#nats.isClosed()) this.#nats.publish(this.#robots.get(robot)!, Buffer.from(JSON.stringify(report)));
    }));
    this.#turning = setInterval(() => scene.turn(nowMs()), TURN_MS);
    this.#listen(requestSubject(this.#mission), (message) => this.#answer(scene, message).catch(() => {}));
    for (const [robot, message] of this.#early) this.#command(robot, message);
    this.#early.clear();
  }

  #command(robot: string, message: Msg): void {
    if (this.#scene === undefined) return void this.#early.set(robot, message);
    const command = decodeCommand(message.string());
    if (typeof command !== "string" && command.mission === this.#mission) this.#scene.receive(robot, command, nowMs());
  }

  async #answer(scene: Scene, message: Msg): Promise<void> {
    const request = decodeRequest(message.string());
    const refused = Either.isLeft(request) ? "the request is malformed" : scene.grant(request.right, nowMs());
    if (refused === undefined) await saveChanges(this.#nats, this.#mission, scene.changes);
    message.respond(JSON.stringify({ refused } satisfies Answer));
  }
}
