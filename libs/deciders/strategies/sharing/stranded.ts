import { inService, type MissionState, type Robot, type Sector } from "../../../mission/state/index.ts";
import type { Flood } from "../flood.ts";
import type { HandOver } from "../strategy.ts";
import type { Reachability } from "./reachability.ts";
import type { SectorCells } from "./sector-cells.ts";

/** Gives the work that its owner cannot do, being cut off or out of service, to the nearest idle robots. */
export class StrandedWork {
  readonly #state: MissionState;
  readonly #sectorCells: SectorCells;
  readonly #reach: Reachability;
  readonly #flood: Flood;
  /** The sectors whose open cells no robot could reach, and how things stood then. */
  readonly #unreachable = new Map<Sector, { readonly open: number; readonly seq: number }>();

  constructor(state: MissionState, sectorCells: SectorCells, reach: Reachability, flood: Flood) {
    this.#state = state;
    this.#sectorCells = sectorCells;
    this.#reach = reach;
    this.#flood = flood;
  }

  handOvers(): HandOver[] {
    const { robots, sectors, reopenedSeq, seq } = this.#state;
    if (!robots.some(({ idle }) => idle)) return [];
    const isLastChance = robots.every((robot) => robot.idle || !inService(robot));
    const handOvers: HandOver[] = [];
    let takers: Map<number, Robot> | undefined;
    for (const sector of sectors) {
      if (sector.open === 0 || (inService(sector.robot) && !sector.robot.idle)) continue;
      const unreachable = this.#unreachable.get(sector);
      if (!isLastChance && unreachable?.open === sector.open && unreachable.seq >= reopenedSeq) continue;
      takers ??= this.#startCells();
      if (takers.size === 0) break;
      const cells = this.#sectorCells.openCells(sector);
      const handOver = this.#handOver(sector, cells, takers);
      if (handOver !== undefined) handOvers.push(handOver);
      else if (!this.#isInReachOfAny(cells, sector.robot)) this.#unreachable.set(sector, { open: sector.open, seq });
    }
    return handOvers;
  }

  /** Where the idle robots can start from. One that stands in a keep-out zone starts from beside it. */
  #startCells(): Map<number, Robot> {
    const flood = this.#flood;
    const startCells = new Map<number, Robot>();
    for (const robot of this.#state.robots) {
      if (!robot.idle) continue;
      if (this.#state.barriers[robot.cell] === 0) startCells.set(robot.cell, robot);
      else {
        this.#reach.start(flood, robot.cell).next();
        for (const cell of flood.cells.subarray(1, flood.count)) if (!startCells.has(cell)) startCells.set(cell, robot);
      }
    }
    return startCells;
  }

  #handOver(sector: Sector, cells: Int32Array, takers: Map<number, Robot>): HandOver | undefined {
    const reach = this.#reach;
    const flood = this.#flood;
    // If a flood below closes a new region, no taker is in it, so this list stays right.
    const regions = new Set<number>();
    for (const [cell, robot] of takers) if (robot !== sector.robot) regions.add(reach.regionOf(cell));
    for (const seed of cells) {
      if (!regions.has(reach.regionOf(seed))) continue;
      reach.start(flood, seed);
      for (let cell = reach.next(flood); cell >= 0; cell = reach.next(flood)) {
        const taker = takers.get(cell);
        if (taker === undefined || taker === sector.robot) continue;
        takers.delete(cell);
        reach.spread(flood, cells);
        const joined = cells.filter((other) => flood.stepsTo(other) >= 0);
        return this.#sectorCells.handOver(
          sector,
          joined,
          taker,
          inService(sector.robot) ? "cut-off" : "out-of-service",
        );
      }
    }
    return undefined;
  }

  #isInReachOfAny(cells: Int32Array, owner: Robot): boolean {
    const others = this.#state.robots.filter((robot) => robot !== owner && inService(robot));
    const regions = new Set(others.map(({ cell }) => this.#reach.regionOf(cell)));
    return cells.some((cell) => regions.has(this.#reach.regionOf(cell)));
  }
}
