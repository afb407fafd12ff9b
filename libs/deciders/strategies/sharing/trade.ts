import { Router } from "../../../core/routing/index.ts";
import type { MissionState, Sector } from "../../../mission/state/index.ts";
import type { Flood } from "../flood.ts";
import type { HandOver } from "../strategy.ts";
import { DistanceFinder } from "./distance-finder.ts";
import type { Reachability } from "./reachability.ts";
import { joined, type SectorCells } from "./sector-cells.ts";
import { bestSplit, type Pair, type Split, splitOf } from "./split.ts";
import { type Workload, Workloads } from "./workload.ts";

/** The effort of splitting, for each cell, where flooding a cell is 1. */
const SPLIT_EFFORT = 10;
/** Estimates are rough, so a trade must promise to save some moves and a share of the time left. */
const LEAST_SAVING = { idle: { moves: 1, share: 0.03 }, busy: { moves: 2, share: 0.04 } } as const;

export interface Trade {
  readonly partner: Sector;
  readonly split: Split;
  /** Higher when it saves more, and when it helps a robot that would finish later. */
  readonly score: number;
}

/** Works out what two robots would gain by joining their sectors and splitting them again. */
export class Trader {
  readonly #state: MissionState;
  readonly #sectorCells: SectorCells;
  readonly #reach: Reachability;
  readonly #workloads: Workloads;
  readonly #finders: Pair<DistanceFinder>;

  constructor(state: MissionState, sectorCells: SectorCells, reach: Reachability) {
    this.#state = state;
    this.#sectorCells = sectorCells;
    this.#reach = reach;
    this.#workloads = new Workloads(state);
    const router = new Router();
    this.#finders = [new DistanceFinder(state, reach, router), new DistanceFinder(state, reach, router)];
  }

  /** Call this whenever the state may have changed. */
  refresh(): void {
    for (const finder of this.#finders) finder.refresh();
  }

  /** A busy sector's workload, and the cell of it that lies farthest from its robot. */
  workloadOf(sector: Sector): Workload & { readonly farthest: number } {
    const cells = this.#workOf(sector);
    const flood = this.#finders[0].floodOver(sector.robot, cells);
    const inReach = this.#reach.inRegionOf(sector.robot.cell, cells);
    const farthest = farthestOf(flood, inReach);
    return { ...this.#workloads.of(flood, inReach), farthest };
  }

  /** The best trade with a busy partner, if it is worth making. `paces` are by robot. */
  offer(sector: Sector, partner: Sector, paces: readonly number[]): Trade | undefined {
    const [own, other] = [this.#workOf(sector), this.#workOf(partner)];
    const pool = joined([own, other]);
    const floods = [
      this.#finders[0].floodOver(sector.robot, pool),
      this.#finders[1].floodOver(partner.robot, pool),
    ] as const;
    const reach = this.#reach;
    reach.effort += SPLIT_EFFORT * pool.length;
    const shares = [reach.inRegionOf(sector.robot.cell, own), reach.inRegionOf(partner.robot.cell, other)] as const;
    const pairing = { floods, paces: [paces[sector.robot.index]!, paces[partner.robot.index]!] } as const;
    const before = splitOf(this.#workloads, pairing, shares);
    const split = bestSplit(this.#workloads, pairing, shares);
    const longest = Math.max(...before.times);
    const saving = sector.robot.idle ? longest - Math.max(...split.times) : before.cost - split.cost;
    const least = LEAST_SAVING[sector.robot.idle ? "idle" : "busy"];
    return saving < least.moves + least.share * longest
      ? undefined
      : { partner, split, score: saving * longest * longest };
  }

  handOvers(sector: Sector, { partner, split }: Trade): HandOver[] {
    const give = (from: Sector, share: Int32Array, to: Sector): HandOver[] => {
      const cells = share.filter((cell) => this.#state.owner[cell] === from.id);
      const why = sector.robot.idle ? "idle" : "detour";
      return cells.length === 0 ? [] : [this.#sectorCells.handOver(from, cells, to.robot, why)];
    };
    return [...give(partner, split.shares[0], sector), ...give(sector, split.shares[1], partner)];
  }

  #workOf(sector: Sector): Int32Array {
    return sector.robot.idle
      ? new Int32Array(0)
      : this.#reach.inRegionOf(sector.robot.cell, this.#sectorCells.openCells(sector));
  }
}

/** The first cell that the flood did not get to, or else the one that it got to last. */
function farthestOf(flood: Flood, cells: Int32Array): number {
  let farthest = flood.cells[0]!;
  for (let index = 0; index < cells.length; index++) {
    const steps = flood.stepsTo(cells[index]!);
    if (steps < 0) return cells[index]!;
    if (steps > flood.stepsTo(farthest)) farthest = cells[index]!;
  }
  return farthest;
}
