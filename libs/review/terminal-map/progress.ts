import { count, duration } from "../../core/text/index.ts";
import type { MissionState } from "../../mission/state/index.ts";
import { formatM2, openCells, percentOf, shareCovered, squareMetresOf, stageOf } from "../../mission/status/index.ts";

export interface Progress {
  /** What is done, in words. */
  readonly done: string;
  /** From 0 to 1. */
  readonly share: number;
  readonly note: string;
}

interface Pace {
  /** How many cells will be covered in the end, if that is known. Otherwise every open cell is expected. */
  readonly totalCells?: number | undefined;
  /** For how long the mission has been watched, and how many cells were covered before that. */
  readonly watchedMs: number;
  readonly coveredBefore: number;
}

export function progressOf(state: MissionState, { totalCells, watchedMs, coveredBefore }: Pace): Progress {
  const { covered, holes } = state.counts;
  const total = totalCells ?? covered + openCells(state);
  const share = shareCovered(state, total);
  const gained = covered - Math.max(coveredBefore, state.robots.length);
  // Nobody knows how much of a floor is still unseen.
  const left = state.floor ? "for known floor" : "left";
  const estimate = gained > 0 ? `${duration((watchedMs * Math.max(0, total - covered)) / gained)} ${left}` : "starting";
  const stage = stageOf(state);
  const showsEstimate = stage === "covering" || (stage === "held" && gained <= 0);
  const done = state.floor
    ? `${formatM2(squareMetresOf(state.area, covered))} swept`
    : `${count(covered, "cell")}, ${count(holes, "hole")}`;
  return { done, share, note: showsEstimate ? estimate : stage };
}

export const progressLine = ({ done, share, note }: Progress): string =>
  `${String(percentOf(share)).padStart(3)}%  ${done}, ${note}`;

/** The bar keeps one length as the figures beside it grow. */
const FIGURES_COLUMNS = 52;

export function progressBar(progress: Progress, columns: number): string {
  const length = Math.max(0, Math.min(40, columns - FIGURES_COLUMNS));
  const filled = Math.floor(progress.share * length);
  const bar = length === 0 ? "" : `${"█".repeat(filled)}${"░".repeat(length - filled)} `;
  return (bar + progressLine(progress)).slice(0, columns);
}
