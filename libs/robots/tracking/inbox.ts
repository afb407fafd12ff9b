import type { Report } from "../link/index.ts";

const MOST_WAITING = 256;
/** After so many older stamps in a row, the robot has rebooted or its clock was set back. */
const OLDER_TO_BELIEVE = 4;

/** Puts one robot's reports in order. A report can arrive before the event behind its command, and then waits for the log. */
export class Inbox {
  #waiting: Report[] = [];
  #stamp = -Infinity;
  #older = 0;

  add(report: Report): void {
    if (report.stamp < this.#stamp && ++this.#older < OLDER_TO_BELIEVE) return;
    this.#stamp = report.stamp;
    this.#older = 0;
    if (this.#waiting.push(report) > MOST_WAITING) this.#waiting.shift();
  }

  /** Removes the reports that obey a command up to `newest`. */
  takeUpTo(newest: number): readonly Report[] {
    const all = this.#waiting;
    if (all.length === 0) return all;
    const allDue = all.every(({ command }) => command <= newest);
    this.#waiting = allDue ? [] : all.filter(({ command }) => command > newest);
    return allDue ? all : all.filter(({ command }) => command <= newest);
  }
}
