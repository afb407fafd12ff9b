import type { Benchmark } from "../benchmark.ts";
import { runAtRealPace } from "../rig/real-pace.ts";
import { reactionMs } from "./reaction.ts";
import { comparedWithRelay } from "./throughput.ts";

/** The share of the log's full speed at which the paced fleet is tried. */
const LOAD = 0.5;

/** What a broker with `sync_interval: always` allows. The disk sets that, so there is no target. */
export const synced: Benchmark = async ({ program, quick }) => {
  const [fullSpeed] = await comparedWithRelay(program, { side: quick ? 32 : 96, robots: 64, syncAlways: true }, 1);
  const robots = Math.min(1000, Math.ceil(LOAD * fullSpeed.value));
  const { reactions } = await runAtRealPace(program, { robots, seconds: quick ? 5 : 15, syncAlways: true });
  return [
    fullSpeed,
    ...[0.5, 0.99].map((share) => ({
      what: `p${100 * share} reaction, ${robots} robots at a move a second`,
      value: reactionMs(reactions, share),
      unit: "ms",
    })),
  ];
};
