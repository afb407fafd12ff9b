import { type Figure, type Benchmark, quantile } from "../benchmark.ts";
import { relayAtRealPace } from "../relay/index.ts";
import type { Reaction } from "../rig/pace.ts";
import { runAtRealPace } from "../rig/real-pace.ts";

export const reactionMs = (reactions: readonly Reaction[], share: number): number =>
  quantile(
    reactions.map(({ tookMs }) => tookMs),
    share,
  );

/** From a robot's arrival to its next command, with 64 robots. The services and the relay take turns. */
export const reaction: Benchmark = async ({ program, quick }) => {
  const trial = { robots: 64, seconds: quick ? 5 : 25 };
  const [timed, bare]: [Reaction[], Reaction[]] = [[], []];
  let waited = 0;
  for (let round = 0; round < (quick ? 1 : 3); round++) {
    const { reactions, otherCommands, mix } = await runAtRealPace(program, trial);
    timed.push(...reactions);
    waited += otherCommands;
    bare.push(...(await relayAtRealPace(mix, trial)));
  }
  const figure = (share: number, atMost: number): Figure => ({
    what: `p${100 * share} of ${timed.length} reactions`,
    value: reactionMs(timed, share),
    unit: "ms",
    baseline: { what: "bare relay", value: reactionMs(bare, share) },
    atMost,
  });
  return [figure(0.5, 1.5), figure(0.99, 3), { what: "Not timed", value: waited, unit: "commands that waited" }];
};
