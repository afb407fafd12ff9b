import type { Floor, MissionState, Robot } from "../../../mission/state/index.ts";
import type { Places } from "./places.ts";

/** Less than this in a place is taken for scraps, which planners mostly leave. */
const SCRAP_SQUARE_METRES = 0.02;
/** The drive that a cell takes, where a cell on an endless lane takes 1. Floor beside an obstacle takes turns. */
const OPEN_COST = 1.3;
const RIM_COST = 4;
/** Each unseen cell at the edge of the known floor stands for this much floor behind it. */
const UNSEEN_DEPTH_METRES = 0.5;

/** What is left to do in each place, by its id. */
export interface Tally {
  /** The time that it takes, counted in steps from one place to the next. 0 for scraps. */
  readonly work: Float64Array;
  /** The sector that has most of it, or -1 if nothing is open there. */
  readonly owners: Int32Array;
  /** 1 if other sectors have some of it. */
  readonly mixed: Uint8Array;
  /** The places with an open cell whose owner cannot get there, each with that cell's sector. */
  readonly stranded: ReadonlyMap<number, number>;
}

/** Counts the work in each place, and remembers what planners have left as not worth their time. */
export class Tallies {
  readonly #state: MissionState;
  readonly #floor: Floor;
  /** By cell: 1 if a robot that had it within reach said that it had nothing to do. 2 if it had been seen by then. */
  readonly #declined: Uint8Array;
  readonly #finishedSeqs: number[] = [];

  constructor(state: MissionState, floor: Floor) {
    this.#state = state;
    this.#floor = floor;
    this.#declined = new Uint8Array(floor.closed.length);
  }

  of(places: Places): Tally {
    const { covered, owner, sectors, area } = this.#state;
    const { closed, lane } = this.#floor;
    const { all, cells, stands, count } = places;
    const declined = this.#declined;
    const regions = sectors.map(({ robot }) => places.startOf(robot)?.region);
    const hasFinished = sectors.map(({ robot }) => this.#hasJustFinished(robot));
    const unseenCost = UNSEEN_DEPTH_METRES / area.cellMetres;
    const work = new Float64Array(all.length);
    const counts = new Int32Array(all.length);
    const owners = new Int32Array(all.length).fill(-1);
    const leads = new Float64Array(all.length);
    const mixed = new Uint8Array(all.length);
    const stranded = new Map<number, number>();
    for (let index = 0; index < count; index++) {
      const cell = cells[index]!;
      if (covered[cell] === 1) continue;
      const isSeen = index < stands || closed[cell] === 0;
      if (isSeen && !places.isInToolReach(index)) continue;
      const id = places.idAt(cell);
      const sector = owner[cell]!;
      const mark = isSeen ? 2 : 1;
      if (regions[sector] !== all[id]!.region) {
        stranded.set(id, sector);
        declined[cell] = 0;
      } else if (hasFinished[sector] === true) declined[cell] = mark;
      if (declined[cell]! >= mark) continue;
      work[id]! += !isSeen ? unseenCost : index < stands ? OPEN_COST : RIM_COST;
      counts[id]!++;
      // Boyer and Moore's vote finds a majority in one pass.
      if (owners[id] !== sector && owners[id]! >= 0) mixed[id] = 1;
      if (leads[id] === 0) owners[id] = sector;
      leads[id]! += owners[id] === sector ? 1 : -1;
    }
    const scrap = SCRAP_SQUARE_METRES / (area.cellMetres * area.cellMetres);
    for (const { id } of all) work[id] = counts[id]! < scrap ? 0 : work[id]! / lane / places.blocks.side;
    return { work, owners, mixed, stranded };
  }

  #hasJustFinished({ index, idle, finishedSeq }: Robot): boolean {
    if (!idle || this.#finishedSeqs[index] === finishedSeq) return false;
    this.#finishedSeqs[index] = finishedSeq;
    return true;
  }
}
