import type { Cell } from "../../libs/core/grid/index.ts";

/** The MovingAI maps over which the targets are set. */
export const EIGHT_MAPS: readonly string[] = [
  "empty-32-32",
  "random-32-32-10",
  "random-64-64-20",
  "room-32-32-4",
  "room-64-64-8",
  "maze-32-32-4",
  "warehouse-10-20-10-2-2",
  "den312d",
];

/** The geometric mean of the ratio over the eight maps, by strategy and number of robots. */
export const TARGETS: Readonly<Record<string, Readonly<Record<number, number>>>> = {
  hilbert: { 1: 1.27, 4: 1.32, 16: 1.52 },
  fast: { 1: 1.14, 4: 1.2, 16: 1.4 },
};

export interface OfflineRun {
  readonly map: string;
  readonly starts: readonly Cell[];
  readonly mstcMakespan: number;
  readonly lsMcppMakespan: number;
  readonly lsMcppCpuSeconds: number;
}

/** MSTC* and LS-MCPP (Tang and Ma, AAAI 2024), with no turn cost: one run of 2,000 iterations. */
// prettier-ignore
export const OFFLINE_RUNS: readonly OfflineRun[] = [
  { map: "random-32-32-10", starts: [[0, 31], [31, 31], [0, 0], [31, 0]], mstcMakespan: 316, lsMcppMakespan: 260, lsMcppCpuSeconds: 7 },
  { map: "room-32-32-4", starts: [[1, 30], [31, 30], [1, 0], [31, 0]], mstcMakespan: 306, lsMcppMakespan: 250, lsMcppCpuSeconds: 9 },
  { map: "room-64-64-8", starts: [[1, 62], [63, 62], [0, 1], [63, 0]], mstcMakespan: 1020, lsMcppMakespan: 904, lsMcppCpuSeconds: 43 },
];

/** Wakode and Sinha's online Hilbert planner, with one robot and 4-neighbour moves. */
export const ONLINE_RUN = { map: "random-32-32-10", ratio: 1.22 } as const;
