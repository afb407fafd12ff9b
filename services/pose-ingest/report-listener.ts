import type { HostedMission } from "../../libs/nats/service-host/index.ts";
import { decodeReport, LINK_LIMITS, type Report, reportSubject } from "../../libs/robots/link/index.ts";
import { RateLimit } from "../../libs/robots/tracking/index.ts";

/** While a flooding robot is cut off, the broker drops its reports, and they cost this process nothing. */
const CUT_OFF_MS = 500;

const utf8 = new TextDecoder();

interface ReportHandler {
  onReport(report: Report): void;
  onMalformed(why: string): void;
  onFlood(): void;
}

/** The subscription to one robot's reports, which holds the robot to the link's limits. */
export class ReportListener {
  readonly rateLimit = new RateLimit();
  readonly #mission: HostedMission;
  readonly #subject: string;
  readonly #handler: ReportHandler;
  #unsubscribe: (() => void) | undefined;
  #cancelReopening: (() => void) | undefined;

  constructor(mission: HostedMission, robot: string, handler: ReportHandler) {
    this.#mission = mission;
    this.#subject = reportSubject(robot);
    this.#handler = handler;
    this.#open();
  }

  close(): void {
    this.#cancelReopening?.();
    this.#unsubscribe?.();
    this.#unsubscribe = undefined;
  }

  #open(): void {
    this.#unsubscribe = this.#mission.pubSub.subscribe(this.#subject, (bytes) => this.#take(bytes));
  }

  #take(bytes: Uint8Array): void {
    if (this.#unsubscribe === undefined) return;
    const { clock, state } = this.#mission;
    const { reportBytes, laserReportBytes, laserBytesAReport } = LINK_LIMITS;
    const [mostBytes, bytesAReport] = state?.floor ? [laserReportBytes, laserBytesAReport] : [reportBytes, reportBytes];
    if (!this.rateLimit.take(clock.nowMs(), Math.ceil(bytes.length / bytesAReport))) {
      this.close();
      this.#cancelReopening = clock.after(CUT_OFF_MS, () => this.#open());
      return this.#handler.onFlood();
    }
    const report = bytes.length <= mostBytes ? decodeReport(utf8.decode(bytes)) : `it has over ${mostBytes} bytes`;
    if (typeof report === "string") this.#handler.onMalformed(report);
    else if (bytes.length > reportBytes && report.laser === undefined)
      this.#handler.onMalformed(`it has over ${reportBytes} bytes, and no laser scan`);
    else this.#handler.onReport(report);
  }
}
