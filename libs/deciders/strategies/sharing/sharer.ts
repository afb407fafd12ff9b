import { Barrier, type MissionState } from "../../../mission/state/index.ts";
import { Flood } from "../flood.ts";
import type { HandOver, Strategy } from "../strategy.ts";
import { Balancer } from "./balancer.ts";
import { Ledger } from "./ledger.ts";
import { Reach } from "./reach.ts";
import { StrandedWork } from "./stranded.ts";

interface Sharing {
  /** The barrier bits that a diagonal step may brush past. */
  readonly cuttable: number;
  /** Whether busy robots give work away too. */
  readonly balances: boolean;
}

function sharerOf(state: MissionState, { cuttable, balances }: Sharing): () => HandOver[] {
  const ledger = new Ledger(state);
  const reach = new Reach(state, cuttable);
  // Both start it anew for each search, so they can share it.
  const flood = new Flood();
  const stranded = new StrandedWork(state, ledger, reach, flood);
  const balancer = balances ? new Balancer(state, ledger, reach, flood) : undefined;
  return () => {
    ledger.settle();
    reach.settle();
    const handOvers = stranded.handOvers();
    if (handOvers.length === 0) return balancer?.handOvers() ?? [];
    balancer?.wakeIdle();
    return handOvers;
  };
}

const lazily =
  (sharing: Sharing): Strategy["workSharer"] =>
  () => {
    let share: (() => HandOver[]) | undefined;
    return (state) => (share ??= sharerOf(state, sharing))();
  };

/** Hands over stranded work, and shares a busy robot's work with one that is idle or has a long way round to its own. */
export const workSharer = lazily({ cuttable: 0, balances: true });

/** Hands over only the work that its owner cannot do. Its robots may cut the corners of holes. */
export const strandedWorkSharer = lazily({
  cuttable: Barrier.hole | Barrier.prior | Barrier.obscured,
  balances: false,
});
