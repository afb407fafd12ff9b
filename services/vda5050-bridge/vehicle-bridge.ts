import { setTimeout as sleep } from "node:timers/promises";
import type { Subscription } from "@nats-io/transport-node";
import { quoted } from "../../libs/core/text/index.ts";
import type { BusConnection } from "../../libs/nats/mission-log/index.ts";
import { commandSubject, decodeCommand, type Report, reportSubject } from "../../libs/robots/link/index.ts";
import { blockAround, virtualScan } from "../../libs/robots/sensing/index.ts";
import { Master, type VehicleState, wordingOf } from "../../libs/robots/vda5050/index.ts";
import { type Fleet, type Vda5050Robot, whyUnfit } from "../../libs/storage/fleet-file/index.ts";
import { MqttConnection, newSession } from "./mqtt-connection.ts";
import { type MqttSettings, vehicleOf } from "./settings.ts";

export const TICK_MS = 200;
/** Long enough to repeat a cancel twice. */
const STOPPING_MS = 3000;
const WARN_EVERY_MS = 10_000;

export type BridgeLog = (level: "info" | "warning", text: string) => void;

/** What pose-ingest must learn at once. The rest waits for the next tick. */
const urgentPartOf = ({ command, step, resting, fault }: Report): string => `${command} ${step} ${resting} ${fault}`;

/** Connects one vehicle's master to its MQTT topics and its subjects on the robot link. */
export class VehicleBridge {
  /** Why the MQTT broker is out of reach. */
  trouble: string | undefined = "it is being called";
  readonly #bus: BusConnection;
  readonly #name: string;
  readonly #log: BridgeLog;
  readonly #master: Master;
  readonly #client: MqttConnection;
  readonly #commands: Subscription;
  #stamp = Date.now();
  #urgentPart: string | undefined;
  #lastState: VehicleState | undefined;
  #warnedMs = -Infinity;

  constructor(bus: BusConnection, fleet: Fleet, robot: Vda5050Robot, settings: MqttSettings, log: BridgeLog) {
    const vehicle = vehicleOf(robot);
    this.#bus = bus;
    this.#name = robot.name;
    this.#log = (level, text) => log(level, `Vehicle ${quoted(robot.name)} ${text}`);
    const master = new Master(vehicle, {
      session: newSession(),
      send: (message) => this.#client.send(message),
      sense: (cell, command) => virtualScan(fleet.obstacles, blockAround(cell, command)),
      objection: (command) => whyUnfit(fleet, robot, command),
    });
    this.#master = master;
    this.#client = new MqttConnection(vehicle, settings, {
      onUp: () => (this.trouble = undefined),
      onDown: (why) => {
        master.loseContact();
        if (why !== this.trouble) this.#warn(`is out of reach at ${settings.url}: ${quoted(why)}`);
        this.trouble = why;
      },
      onMessage: (message) => {
        master.hear(message, performance.now());
        if (message.topic !== "visualization") this.#report(false);
      },
      onMalformed: (topic, why) => this.#warn(`sent a malformed ${topic} message: ${quoted(why)}`),
    });
    this.#commands = bus.nats.subscribe(commandSubject(robot.name), {
      callback: (error, message) => {
        const command = error ? error.message : decodeCommand(message.string());
        if (typeof command === "string") return this.#warn(`got no valid command: ${quoted(command)}`);
        master.obey(command, performance.now());
        this.#report(false);
      },
    });
  }

  get isInContact(): boolean {
    return this.#master.state !== undefined;
  }

  tick(): void {
    this.#master.tick(performance.now());
    this.#report(true);
  }

  async close(): Promise<void> {
    this.#commands.unsubscribe();
    const untilMs = performance.now() + STOPPING_MS;
    while (!this.#master.shutDown(performance.now())) {
      if (performance.now() > untilMs || !this.#client.isUp) {
        this.#log("warning", "was not seen to stop, and may drive to the end of its reserved cells");
        break;
      }
      await sleep(TICK_MS / 4);
    }
    await this.#client.close();
  }

  #report(always: boolean): void {
    this.#logChanges();
    const report = this.#master.report(++this.#stamp);
    const { nats, online } = this.#bus;
    if (!report || !online || nats.isClosed() || (!always && urgentPartOf(report) === this.#urgentPart)) return;
    this.#urgentPart = urgentPartOf(report);
    nats.publish(reportSubject(this.#name), JSON.stringify(report));
  }

  #logChanges(): void {
    const [last, state] = [this.#lastState, this.#master.state];
    if (state === last) return;
    this.#lastState = state;
    if (!state) return this.#log("warning", "is out of contact");
    if (!last) this.#log("info", "is in contact");
    const known = new Set(last?.errors.map(wordingOf));
    const added = state.errors.map(wordingOf).filter((text) => !known.has(text));
    if (added.length > 0) this.#warn(`reports ${JSON.stringify(added.join("; ").slice(0, 400))}`);
  }

  #warn(text: string): void {
    if (performance.now() - this.#warnedMs < WARN_EVERY_MS) return;
    this.#warnedMs = performance.now();
    this.#log("warning", text);
  }
}
