import { defined } from "../../../core/invariant/index.ts";
import { type Floor, inService, type MissionState } from "../../../mission/state/index.ts";
import { madeOnFirstCall } from "../sharing/index.ts";
import type { HandOver } from "../strategy.ts";
import { Division } from "./division.ts";
import { handOversOf } from "./hand-overs.ts";
import { Places } from "./places.ts";
import { Tallies } from "./tally.ts";
import { findWork, moveBorder, neighboursIn, settlePieces } from "./trades.ts";

/** Legs for each robot between reviews, while no robot finishes, joins or drops out. */
const REVIEW_MOVES = 12;
/** A review reads every cell within reach, so on a large floor it waits for a leg for each so many of them. */
const CELLS_PER_MOVE = 4000;
/** Borders between busy robots are looked at in one of this many of those reviews. */
const BORDER_REVIEWS = 2;
/** Between one newly covered cell and the next, for each robot. With a bound, trading cannot go on for ever. */
const MOST_TRADES = 2;
/** On open ground under `hilbert`, help must save this share of the time that a first sector takes. */
const OPEN_GROUND_SAVING = 0.1;

class FloorSharer {
  readonly #state: MissionState;
  readonly #floor: Floor;
  readonly #places: Places;
  readonly #tallies: Tallies;
  /** How things stood at the last review. */
  #fleet = "";
  #covered = -1;
  #dueAtMoves = 0;
  #reviews = 0;
  #tradesLeft = 0;

  constructor(state: MissionState) {
    this.#state = state;
    this.#floor = defined(state.floor, "a floor's work sharer shares floors");
    this.#places = new Places(state, this.#floor);
    this.#tallies = new Tallies(state, this.#floor);
  }

  handOvers(): HandOver[] {
    const state = this.#state;
    if (state.robots.length === 1) return [];
    // No robot moves until these are found, and the first to be found should not get the work of all.
    if (state.robots.some(({ unseen, status }) => unseen && (status === "locating" || status === "flagged"))) return [];
    const robots = state.robots.filter(inService);
    const fleet = robots.map(({ index, finishedSeq }) => `${index}:${finishedSeq}`).join();
    const busy = robots.filter(({ idle }) => !idle).length;
    const isDue = busy === 0 || state.counts.moves >= this.#dueAtMoves;
    if (fleet === this.#fleet && !isDue) return [];
    if (this.#covered !== state.counts.covered) this.#tradesLeft = MOST_TRADES * robots.length;
    [this.#fleet, this.#covered] = [fleet, state.counts.covered];

    const places = this.#places.survey(robots);
    if (isDue) this.#dueAtMoves = state.counts.moves + Math.max(REVIEW_MOVES * busy, places.count / CELLS_PER_MOVE);
    const division = new Division(state, places, this.#tallies.of(places));
    // On open ground a busy robot will get to all its sector, and each keeps the rectangle that it began with.
    const { isOpenGround } = places;
    division.rescue((owner) => isOpenGround && inService(owner) && !owner.idle);
    if (isDue && !isOpenGround && this.#tradesLeft > 0)
      this.#tradeAmongBusy(division, this.#reviews++ % BORDER_REVIEWS === 0);
    this.#findWorkForIdle(division);
    return handOversOf(state, this.#floor, places, division.moves(!isOpenGround));
  }

  #tradeAmongBusy(division: Division, movesBorders: boolean): void {
    this.#tradesLeft--;
    for (const worker of division.workers) settlePieces(division, worker);
    if (movesBorders) for (const pair of neighboursIn(division)) moveBorder(division, ...pair);
  }

  #findWorkForIdle(division: Division): void {
    const { area, robots, created } = this.#state;
    const { workers, places } = division;
    const sectorSteps = (area.width * area.height) / robots.length / this.#floor.lane / places.blocks.side;
    const leastSteps = places.isOpenGround && created.strategy === "hilbert" ? OPEN_GROUND_SAVING * sectorSteps : 0;
    for (const worker of workers) {
      if (!worker.robot.idle) continue;
      if (this.#tradesLeft > 0 && findWork(division, worker, leastSteps)) this.#tradesLeft--;
    }
    // Only a hand-over wakes an idle robot, so floor that has come to light in its sector must not wait there.
    const awake = workers.filter((worker) => !worker.robot.idle || division.receives(worker));
    const asleep = workers
      .filter((worker) => !awake.includes(worker))
      .flatMap((worker) => division.shareOf(worker).ids);
    if (asleep.length === 0) return;
    division.giveToNearest(asleep, awake, () => "detour");
    // The next review comes at once, and may give it back.
    this.#fleet = "";
  }
}

export const floorWorkSharer = madeOnFirstCall((state) => {
  const sharer = new FloorSharer(state);
  return () => sharer.handOvers();
});
