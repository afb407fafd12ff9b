import { STILL, type Twist } from "../../libs/robots/motion/index.ts";
import type { RosRobot } from "../../libs/storage/fleet-file/index.ts";
import { type Readings, readingsOf } from "./readings.ts";
import { openTransport, type Transport } from "./transport.ts";

const RETRY_MS = 1000;
/** A restarted master, a failed subscription and a half-open socket all show as silence, and as nothing else. */
const SILENCE_MS = 8000;

/** Keeps a transport to one robot open, for as long as it takes. */
export class Connection {
  readonly #robot: RosRobot;
  readonly #readings: Readings;
  readonly #warn: (text: string) => void;
  readonly #timer: NodeJS.Timeout;
  #transport: Transport | undefined;
  #changing: Promise<void> | undefined;
  #heardMs = { pose: 0, scan: 0 };
  #moving = false;
  #closed = false;
  #warned: string | undefined;

  constructor(robot: RosRobot, readings: Readings, warn: (text: string) => void) {
    this.#robot = robot;
    this.#readings = readings;
    this.#warn = warn;
    this.#timer = setInterval(() => this.#reconnectIfSilent(), RETRY_MS);
    this.#reconnectIfSilent();
  }

  send(twist: Twist): boolean {
    const sent = this.#transport?.send(twist) ?? false;
    if (sent) this.#moving = twist.linear !== 0 || twist.angular !== 0;
    return sent;
  }

  /** It does not wait for a server that has yet to answer, since nothing was sent there. */
  async close(): Promise<void> {
    this.#closed = true;
    clearInterval(this.#timer);
    await this.#hangUp();
  }

  #reconnectIfSilent(): void {
    if (this.#changing) return;
    const { pose, scan } = this.#heardMs;
    const isSilent = performance.now() - Math.min(pose, this.#robot.laser ? scan : Infinity) > SILENCE_MS;
    if (this.#transport && !isSilent) return;
    this.#changing = this.#hangUp()
      .then(() => this.#open())
      .catch((error: unknown) => this.#warnOnce((error as Error).message))
      .finally(() => (this.#changing = undefined));
  }

  async #open(): Promise<void> {
    const { onPose, onScan } = readingsOf(this.#robot, this.#readings);
    const hear =
      (what: "pose" | "scan", take: typeof onPose): typeof onPose =>
      (message) => {
        this.#heardMs[what] = performance.now();
        take(message);
      };
    this.#transport = await openTransport(this.#robot, {
      drives: true,
      onPose: hear("pose", onPose),
      onScan: hear("scan", onScan),
      onBroken: (why) => {
        this.#warnOnce(why);
        void this.#hangUp();
      },
    });
    this.#heardMs = { pose: performance.now(), scan: performance.now() };
    this.#warned = undefined;
    if (this.#closed) await this.#hangUp();
  }

  async #hangUp(): Promise<void> {
    if (this.#moving) this.send(STILL);
    const transport = this.#transport;
    this.#transport = undefined;
    await transport?.close();
  }

  #warnOnce(text: string): void {
    if (text !== this.#warned && !this.#closed) this.#warn(`${text} Trying again`);
    this.#warned = text;
  }
}
