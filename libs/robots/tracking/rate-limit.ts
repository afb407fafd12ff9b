import { LINK_LIMITS } from "../link/index.ts";

const BURST = 2 * LINK_LIMITS.reportsPerSecond;
const REPORTS_PER_EVENT = 3;

/** A token bucket for one robot's reports. Progress adds tokens, since simulated robots run faster than real time. */
export class RateLimit {
  #tokens = BURST;
  #atMs: number | undefined;

  /** An oversized message counts as several `reports`. */
  take(wallMs: number, reports: number): boolean {
    const earned = ((wallMs - (this.#atMs ?? wallMs)) * LINK_LIMITS.reportsPerSecond) / 1000;
    this.#tokens = Math.max(this.#tokens, Math.min(BURST, this.#tokens + earned));
    this.#atMs = wallMs;
    if (this.#tokens < 1) return false;
    this.#tokens -= Math.min(Math.max(reports, 1), this.#tokens);
    return true;
  }

  /** Called for each event in the log that names the robot. */
  addForProgress(): void {
    this.#tokens = Math.min(4 * BURST, this.#tokens + REPORTS_PER_EVENT);
  }
}
