import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { connect, type MqttClient } from "mqtt";
import {
  decodeIncoming,
  type Incoming,
  INCOMING_TOPICS,
  type Outgoing,
  textOf,
  topicOf,
  type Vehicle,
} from "../../libs/robots/vda5050/index.ts";
import type { MqttSettings } from "./settings.ts";

const LARGEST_MESSAGE_BYTES = 1 << 20;
const CLOSE_WITHIN_MS = 1000;

interface MqttListener {
  /** Subscribed, at first and after each break. */
  onUp(): void;
  /** Called again for each attempt that fails. */
  onDown(why: string): void;
  onMessage(message: Incoming): void;
  onMalformed(topic: string, why: string): void;
}

export const newSession = (): string => randomBytes(6).toString("hex");

/** One vehicle's topics, on an MQTT connection that reconnects after every break. */
export class MqttConnection {
  #up = false;
  readonly #vehicle: Vehicle;
  readonly #client: MqttClient;

  constructor(vehicle: Vehicle, { url, ...secrets }: MqttSettings, listener: MqttListener) {
    this.#vehicle = vehicle;
    const topics = new Map(INCOMING_TOPICS.map((topic) => [topicOf(vehicle, topic), topic]));
    const client = connect(url, {
      ...Object.fromEntries(Object.entries(secrets).filter(([, value]) => value !== undefined)),
      clientId: `hfleet${newSession()}`,
      keepalive: 5,
      connectTimeout: 5000,
      reconnectPeriod: 1000,
      reconnectOnConnackError: true,
      resubscribe: false,
      // An order that was queued during a break could name cells that are no longer reserved.
      queueQoSZero: false,
    });
    this.#client = client;
    let why: string | undefined;
    client.on("error", (error) => (why = error.message || ("code" in error ? String(error.code) : undefined)));
    client.on("close", () => {
      this.#up = false;
      if (!client.disconnecting) listener.onDown(why ?? "the connection was closed");
      why = undefined;
    });
    client.on("connect", () => {
      const subscriptions = [...topics].map(
        ([name, topic]) => [name, { qos: topic === "connection" ? 1 : 0 }] as const,
      );
      client.subscribe(Object.fromEntries(subscriptions), (error) => {
        this.#up = !error;
        if (!error) return listener.onUp();
        why = `the broker does not grant the vehicle's topics (${error.message})`;
        client.stream.destroy();
      });
    });
    client.on("message", (name, payload, { retain }) => {
      const topic = topics.get(name);
      // A retained state may be of any age, and an empty message only clears a retained one.
      if (topic === undefined || (retain && topic !== "connection") || payload.length === 0) return;
      const fits = payload.length <= LARGEST_MESSAGE_BYTES;
      const message = fits ? decodeIncoming(topic, payload.toString()) : "it has over 1 MiB";
      if (typeof message === "string") listener.onMalformed(topic, message);
      else listener.onMessage(message);
    });
  }

  get isUp(): boolean {
    return this.#up;
  }

  send(message: Outgoing): void {
    if (this.#up) this.#client.publish(topicOf(this.#vehicle, message.topic), textOf(message, new Date()), () => {});
  }

  /** What has been sent gets a moment to leave. */
  async close(): Promise<void> {
    const client = this.#client;
    await Promise.race([client.endAsync(!this.#up), sleep(CLOSE_WITHIN_MS, undefined, { ref: false })]);
    client.stream.destroy();
  }
}
