import { inService, type MissionState, type Robot } from "../../../mission/state/index.ts";
import { pacesOf } from "../pace.ts";
import { Estimator, type Share, type Worker } from "./estimate.ts";
import type { Move } from "./hand-overs.ts";
import { PlaceFlood } from "./place-flood.ts";
import type { Places } from "./places.ts";
import type { Tally } from "./tally.ts";

/** Scraps go along with work that is this near. */
const FOLLOWING_STEPS = 3;

/** Who is to have each place, while a review works that out. */
export class Division {
  readonly places: Places;
  readonly estimator: Estimator;
  readonly workers: readonly Worker[];
  readonly #state: MissionState;
  readonly #tally: Tally;
  /** By place. Nothing where there is no work, or its owner cannot get there. */
  readonly #holders: (Worker | undefined)[];
  readonly #whys = new Map<number, string>();
  readonly #shares = new Map<Worker, Share>();

  constructor(state: MissionState, places: Places, tally: Tally) {
    this.#state = state;
    this.#tally = tally;
    this.places = places;
    this.estimator = new Estimator(places.all, tally.work);
    const paces = pacesOf(state);
    this.workers = state.robots.flatMap((robot) => {
      const start = places.startOf(robot);
      return start ? [{ robot, pace: paces[robot.index]!, flood: new PlaceFlood(places.all, [start.id]) }] : [];
    });
    const bySector = new Map(this.workers.map((worker) => [worker.robot.sector.id, worker]));
    this.#holders = places.all.map(({ id }) => {
      const worker = bySector.get(tally.owners[id]!);
      return worker && tally.work[id]! > 0 && worker.flood.stepsTo(id) >= 0 ? worker : undefined;
    });
  }

  holderOf(id: number): Worker | undefined {
    return this.#holders[id];
  }

  shareOf(worker: Worker): Share {
    const share =
      this.#shares.get(worker) ??
      this.estimator.shareOf(
        worker,
        worker.flood.order.filter((id) => this.#holders[id] === worker && this.#tally.work[id]! > 0),
      );
    this.#shares.set(worker, share);
    return share;
  }

  adopt(shares: readonly Share[], why: string): void {
    for (const { worker, ids } of shares)
      for (const id of ids) if (this.#holders[id] !== worker) this.#give(id, worker, why);
    for (const share of shares) this.#shares.set(share.worker, share);
  }

  /** Gives each place to the taker that is nearest or has work nearest, if any can get there. */
  giveToNearest(ids: Iterable<number>, takers: readonly Worker[], whyOf: (id: number) => string): void {
    const sources = new Map(takers.map((worker) => [worker.flood.order[0]!, worker]));
    const isTaker = new Set(takers);
    for (const [id, holder] of this.#holders.entries())
      if (holder !== undefined && isTaker.has(holder) && this.#tally.work[id]! > 0) sources.set(id, holder);
    const flood = new PlaceFlood(this.places.all, sources.keys());
    for (const id of ids) if (flood.stepsTo(id) >= 0) this.#give(id, sources.get(flood.sourceOf(id))!, whyOf(id));
  }

  /** Finds a robot for each place in which an open cell has an owner that cannot get there. */
  rescue(isWaitedFor: (owner: Robot) => boolean): void {
    const { sectors } = this.#state;
    const ids = [...this.#tally.stranded].filter(([, sector]) => !isWaitedFor(sectors[sector]!.robot));
    const whys = new Map(
      ids.map(([id, sector]) => [id, inService(sectors[sector]!.robot) ? "cut-off" : "out-of-service"]),
    );
    if (whys.size > 0) this.giveToNearest(whys.keys(), this.workers, (id) => whys.get(id)!);
  }

  /** Whether a hand-over will come to the robot. */
  receives(worker: Worker): boolean {
    const { owners } = this.#tally;
    return this.shareOf(worker).ids.some((id) => owners[id] !== worker.robot.sector.id);
  }

  /** By place: what must be handed over. `unmixes` gives a place that is in several sectors to one of them. */
  moves(unmixes: boolean): Map<number, Move> {
    const { owners, mixed, stranded, work } = this.#tally;
    const moves = new Map<number, Move>();
    const held: number[] = [];
    this.#holders.forEach((holder, id) => {
      if (holder === undefined) return;
      if (work[id]! > 0) held.push(id);
      const why = this.#whys.get(id);
      const to = holder.robot.sector;
      if (why !== undefined && (to.id !== owners[id] || stranded.has(id))) moves.set(id, { to, why });
    });
    if (moves.size === 0) return moves;
    const flood = new PlaceFlood(this.places.all, held);
    for (const id of flood.order) {
      if (flood.stepsTo(id) > FOLLOWING_STEPS) break;
      const move = moves.get(flood.sourceOf(id));
      if (move !== undefined && !moves.has(id)) moves.set(id, move);
    }
    if (unmixes)
      for (const id of held)
        if (mixed[id] === 1 && !moves.has(id)) moves.set(id, { to: this.#holders[id]!.robot.sector, why: "detour" });
    return moves;
  }

  #give(id: number, worker: Worker, why: string): void {
    const before = this.#holders[id];
    if (before !== undefined) this.#shares.delete(before);
    this.#shares.delete(worker);
    this.#holders[id] = worker;
    if (!this.#whys.has(id) || why === "idle") this.#whys.set(id, why);
  }
}
