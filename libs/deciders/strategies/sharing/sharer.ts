import { assert } from "../../../core/invariant/index.ts";
import { Barrier, type MissionState } from "../../../mission/state/index.ts";
import { Flood } from "../flood.ts";
import type { HandOver, Strategy } from "../strategy.ts";
import { Balancer } from "./balancer.ts";
import { Reachability } from "./reachability.ts";
import { SectorCells } from "./sector-cells.ts";
import { StrandedWork } from "./stranded.ts";

interface SharingRules {
  /** The barrier bits that a diagonal step may pass beside. */
  readonly cuttable: number;
  /** Whether busy robots give work away too. */
  readonly balances: boolean;
}

function sharerOf(state: MissionState, { cuttable, balances }: SharingRules): () => HandOver[] {
  const sectorCells = new SectorCells(state);
  const reach = new Reachability(state, cuttable);
  // Both restart it for each search, so they can share it.
  const flood = new Flood();
  const stranded = new StrandedWork(state, sectorCells, reach, flood);
  const balancer = balances ? new Balancer(state, sectorCells, reach, flood) : undefined;
  return () => {
    sectorCells.refresh();
    reach.refresh();
    const handOvers = stranded.handOvers();
    if (handOvers.length === 0) return balancer?.handOvers() ?? [];
    balancer?.wakeIdle();
    return handOvers;
  };
}

/** Makes a sharer that keeps what it knows of one mission, when it is first asked. */
export const madeOnFirstCall =
  (make: (state: MissionState) => () => HandOver[]): Strategy["workSharer"] =>
  () => {
    let made: { readonly state: MissionState; readonly share: () => HandOver[] } | undefined;
    return (state) => {
      made ??= { state, share: make(state) };
      assert(made.state === state, "a work sharer is always given the same state object");
      return made.share();
    };
  };

/** Hands over stranded work, and shares a busy robot's work with one that is idle or has a long way round to its own. */
export const workSharer = madeOnFirstCall((state) => sharerOf(state, { cuttable: 0, balances: true }));

/** Hands over only the work that its owner cannot do. Its robots may cut the corners of holes. */
export const strandedWorkSharer = madeOnFirstCall((state) =>
  sharerOf(state, { cuttable: Barrier.hole | Barrier.prior | Barrier.obscured, balances: false }),
);
