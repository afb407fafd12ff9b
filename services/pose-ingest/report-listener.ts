import type { Msg, NatsConnection, Subscription } from "@nats-io/transport-node";
import { decodeReport, LINK_LIMITS, type Report, reportSubject } from "../../libs/robots/link/index.ts";
import { Allowance } from "../../libs/robots/tracking/index.ts";

/** While a flooding robot is cut off, the broker drops its reports, and they cost this process nothing. */
const CUT_OFF_MS = 500;

export interface EarListener {
  onReport(report: Report): void;
  onMalformed(why: string): void;
  onFlood(): void;
}

/** The subscription to one robot's reports, which holds the robot to the link's limits. */
export class ReportListener {
  readonly allowance = new Allowance();
  readonly #nats: NatsConnection;
  readonly #subject: string;
  readonly #listener: EarListener;
  #subscription: Subscription | undefined;
  #reopening: NodeJS.Timeout | undefined;

  constructor(nats: NatsConnection, robot: string, listener: EarListener) {
    this.#nats = nats;
    this.#subject = reportSubject(robot);
    this.#listener = listener;
    this.#open();
  }

  close(): void {
    clearTimeout(this.#reopening);
    this.#subscription?.unsubscribe();
    this.#subscription = undefined;
  }

  #open(): void {
    if (this.#nats.isClosed()) return;
    this.#subscription = this.#nats.subscribe(this.#subject, {
      callback: (error, message) => (error ? undefined : this.#take(message)),
    });
  }

  #take(message: Msg): void {
    if (this.#subscription === undefined) return;
    const bytes = message.data.length;
    const fits = bytes <= LINK_LIMITS.reportBytes;
    if (!this.allowance.take(performance.now(), Math.ceil(bytes / LINK_LIMITS.reportBytes))) {
      this.close();
      this.#reopening = setTimeout(() => this.#open(), CUT_OFF_MS);
      return this.#listener.onFlood();
    }
    const report = fits ? decodeReport(message.string()) : `it has over ${LINK_LIMITS.reportBytes} bytes`;
    if (typeof report === "string") this.#listener.onMalformed(report);
    else this.#listener.onReport(report);
  }
}
