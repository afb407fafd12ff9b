import { inService, type MissionState, type Sector } from "../../../mission/state/index.ts";
import type { Flood } from "../flood.ts";
import { pacesOf } from "../pace.ts";
import type { HandOver } from "../strategy.ts";
import { sectorsNear, sectorsToHelp } from "./partners.ts";
import type { Reachability } from "./reachability.ts";
import type { SectorCells } from "./sector-cells.ts";
import { type Trade, Trader } from "./trade.ts";

/** A call checks no further sector once it has flooded this many cells. */
const CALL_EFFORT = 100_000;
/**
 * The first calls run on code that is not compiled yet. So a call gets no more than this and all the effort before it.
 */
const FIRST_EFFORT = 15_000;
/** Between one newly covered cell and the next, for each robot. With a bound, trading cannot go on for ever. */
const MOST_TRADES = 2;
/** A busy robot is checked again after this share of its time left, so checks cost the same for each move on any map. */
const WAIT_SHARE = 1 / 6;
const LEAST_WAIT_MOVES = 3;
const LONGEST_IDLE_WAIT_MOVES = 64;
/** A busy robot looks for a trade when its travel is this many moves, and this share of its work. */
const LONG_WAY = { moves: 4, share: 0.06 } as const;

/** When a sector is next checked for a trade. */
interface CheckSchedule {
  dueAtMoves: number;
  idleWaitMoves: number;
  /** The sector as it was at the last call. */
  idle: boolean;
  open: number;
  /** Its time left less its open cells, at its last check. */
  extraMoves: number;
}

/** Finds work for idle robots among the busy, and nearer work for robots with a long way round to their own. */
export class Balancer {
  readonly #state: MissionState;
  readonly #reach: Reachability;
  readonly #flood: Flood;
  readonly #trader: Trader;
  readonly #schedules: CheckSchedule[] = [];
  /** A clock that counts the moves of one robot that is always busy. Only differences matter, not where it starts. */
  #nowMoves = 0;
  #fleetMoves = 0;
  #covered = -1;
  #tradesLeft = 0;
  #paces: readonly number[] = [];

  constructor(state: MissionState, sectorCells: SectorCells, reach: Reachability, flood: Flood) {
    this.#state = state;
    this.#reach = reach;
    this.#flood = flood;
    this.#trader = new Trader(state, sectorCells, reach);
  }

  /** Makes every idle robot look for work at the next call. */
  wakeIdle(): void {
    for (const schedule of this.#schedules) schedule.idle = false;
  }

  handOvers(): HandOver[] {
    const { robots, counts } = this.#state;
    const busy = robots.reduce((count, robot) => count + (inService(robot) && !robot.idle ? 1 : 0), 0);
    if (busy === 0 || robots.length === 1) return [];
    this.#nowMoves += (counts.moves - this.#fleetMoves) / busy;
    this.#fleetMoves = counts.moves;
    if (this.#covered !== counts.covered) this.#tradesLeft = MOST_TRADES * robots.length;
    this.#covered = counts.covered;

    if (this.#paces.length !== robots.length) this.#paces = pacesOf(this.#state);
    this.#trader.refresh();
    const handOvers: HandOver[] = [];
    const traded = new Set<Sector>();
    const limit = this.#reach.effort + Math.min(CALL_EFFORT, FIRST_EFFORT + this.#reach.effort);
    for (const sector of this.#dueSectors()) {
      if (this.#tradesLeft === 0 || this.#reach.effort > limit) break;
      const trade = traded.has(sector) ? undefined : this.#bestTrade(sector, traded);
      if (trade === undefined) continue;
      this.#tradesLeft--;
      traded.add(sector).add(trade.partner);
      handOvers.push(...this.#trader.handOvers(sector, trade));
    }
    return handOvers;
  }

  /** Idle robots' sectors come first, then those that have waited longest. */
  #dueSectors(): Sector[] {
    const { sectors, counts, priorFree, keepOuts } = this.#state;
    // Until something is known to be in the way, there is no way round, and each robot keeps its run of the curve.
    const isOpenGround = counts.holes === 0 && priorFree === undefined && keepOuts.size === 0;
    const due = sectors.filter(({ id, robot, open }) => {
      const schedule = (this.#schedules[id] ??= {
        dueAtMoves: 0,
        idleWaitMoves: 1,
        idle: false,
        open: 0,
        extraMoves: 0,
      });
      if (schedule.idle !== robot.idle || open > schedule.open) {
        schedule.dueAtMoves = this.#nowMoves;
        schedule.idleWaitMoves = 1;
        schedule.extraMoves = 0;
      }
      schedule.idle = robot.idle;
      schedule.open = open;
      return inService(robot) && schedule.dueAtMoves <= this.#nowMoves && (robot.idle || !isOpenGround);
    });
    const dueAt = ({ id }: Sector): number => this.#schedules[id]!.dueAtMoves;
    return due.sort((a, b) => Number(b.robot.idle) - Number(a.robot.idle) || dueAt(a) - dueAt(b));
  }

  #bestTrade(sector: Sector, traded: ReadonlySet<Sector>): Trade | undefined {
    const partners = sector.robot.idle ? this.#partnersOfIdle(sector) : this.#partnersOfBusy(sector);
    // The state does not show this call's trades yet. Another call follows as soon as it does.
    if (partners.some((partner) => traded.has(partner))) {
      this.#schedules[sector.id]!.dueAtMoves = this.#nowMoves;
      return undefined;
    }
    let best: Trade | undefined;
    for (const partner of partners) {
      const trade = this.#trader.offer(sector, partner, this.#paces);
      if (trade !== undefined && trade.score > (best?.score ?? 0)) best = trade;
    }
    return best;
  }

  #partnersOfIdle(sector: Sector): Sector[] {
    const schedule = this.#schedules[sector.id]!;
    schedule.idleWaitMoves = Math.min(2 * schedule.idleWaitMoves, LONGEST_IDLE_WAIT_MOVES);
    schedule.dueAtMoves = this.#nowMoves + schedule.idleWaitMoves;
    const paceOf = ({ robot }: Sector): number => this.#paces[robot.index]!;
    return sectorsToHelp(
      this.#state,
      this.#reach,
      this.#flood,
      sector,
      (busy) => ((busy.open + this.#schedules[busy.id]!.extraMoves) * paceOf(busy)) / paceOf(sector),
    );
  }

  #partnersOfBusy(sector: Sector): Sector[] {
    const schedule = this.#schedules[sector.id]!;
    const { work, travel, farthest } = this.#trader.workloadOf(sector);
    schedule.extraMoves = work + travel - sector.open;
    schedule.dueAtMoves = this.#nowMoves + Math.max(LEAST_WAIT_MOVES, WAIT_SHARE * (work + travel));
    if (travel < LONG_WAY.moves + LONG_WAY.share * work) return [];
    const near = (cell: number): Sector[] => sectorsNear(this.#state, this.#reach, this.#flood, sector, cell);
    return [...new Set([...near(farthest), ...near(sector.robot.cell)])];
  }
}
