import { type Benchmark, median } from "../benchmark.ts";
import { relayAtRealPace } from "../relay/index.ts";
import { eventsPerMove } from "../relay/message-mix.ts";
import { runAtRealPace } from "../rig/real-pace.ts";
import { reactionMs } from "./reaction.ts";

/** The recorder holds events for this long before it commits them, so a backlog swings by as much. */
const BATCH_SECONDS = 0.1;

/** 1,000 robots at a move and 10 poses a second each, for five minutes. */
export const thousand: Benchmark = async ({ program, quick }) => {
  const trial = { robots: 1000, seconds: quick ? 15 : 300, sampleSeconds: quick ? 2 : 5 };
  const run = await runAtRealPace(program, trial);
  const bare = await relayAtRealPace(run.mix, { ...trial, seconds: quick ? 5 : 20 });
  const { reactions, backlogs } = run;
  const third = Math.floor(backlogs.length / 3);
  return [
    { what: "Pace", value: run.movesPerSecond, unit: "moves/s" },
    { what: `p99 of ${reactions.length} reactions`, value: reactionMs(reactions, 0.99), unit: "ms", atMost: 100 },
    ...[0.5, 0.99, 1].map((share) => ({
      what: `p${100 * share}`,
      value: reactionMs(reactions, share),
      unit: "ms",
      baseline: { what: "bare relay", value: reactionMs(bare, share) },
    })),
    { what: "Not timed", value: run.otherCommands, unit: "commands that waited" },
    {
      what: "p50 of the last third, which would show poses queueing",
      value: reactionMs(reactions.slice(-Math.floor(reactions.length / 3)), 0.5),
      unit: "ms",
      baseline: { what: "first third", value: reactionMs(reactions.slice(0, reactions.length / 3), 0.5) },
    },
    { what: "Largest backlog", value: Math.max(...backlogs), unit: "events" },
    {
      what: "Growth of the median backlog from the first third to the last",
      value: median(backlogs.slice(-third)) - median(backlogs.slice(0, third)),
      unit: "events",
      atMost: BATCH_SECONDS * trial.robots * eventsPerMove(run.mix),
    },
    ...[...run.slowestEventsMs].map(([name, value]) => ({ what: `Slowest event in the ${name}`, value, unit: "ms" })),
  ];
};
