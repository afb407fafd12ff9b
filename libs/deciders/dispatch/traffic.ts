import { cellAt, sideCells } from "../../core/grid/index.ts";
import { assert, defined } from "../../core/invariant/index.ts";
import type { EventOf, MissionEvent } from "../../mission/events/index.ts";
import {
  awaitsMerge,
  cutsCorners,
  inService,
  isFleetHeld,
  isOpen,
  type MissionState,
} from "../../mission/state/index.ts";
import { jamOf, passRoutesOn, straighten } from "./giving-way.ts";
import { type Mover, isHeldUp, isParked, isStanding } from "./mover.ts";
import { Reservations } from "./reservations.ts";
import { isBarred, isSensed, isStep } from "./steps.ts";

/** Enough for a robot to drive on without braking, and few enough to leave crossings to others. */
const GRANT_CELLS = 4;
/** A grant is topped up when no more than this is left of it. */
const LOW_CELLS = 1;
/** How far along a route each move looks for new barriers. */
const LOOK_AHEAD_CELLS = 32;

/** Moves a mission's robots along their routes, as far as the cells ahead are sensed and nobody else holds them. */
export class Traffic {
  readonly reservations: Reservations;
  readonly #state: MissionState;
  readonly #cutsCorners: boolean;
  readonly #say: (event: MissionEvent) => void;
  readonly #due: Mover[] = [];

  constructor(state: MissionState, say: (event: MissionEvent) => void) {
    this.reservations = new Reservations(state.barriers.length);
    this.#state = state;
    this.#cutsCorners = cutsCorners(state.created.strategy);
    this.#say = say;
  }

  /** Has `grantAll` look at these movers again. */
  wake(movers: readonly Mover[]): void {
    for (const mover of movers) this.#due.push(mover);
  }

  /** Grants all that can be granted to the movers that were woken, and to those that they wake in turn. */
  grantAll(): void {
    const due = this.#due;
    for (let index = 0; index < due.length; index++) this.#advance(due[index]!);
    if (due.length > 0) due.length = 0;
  }

  /** Brings the mover's reservations in line with its cell and its grant. */
  reserve(mover: Mover): void {
    const cells = [mover.robot.cell];
    let from = mover.robot.cell;
    for (const to of mover.granted) {
      cells.push(to);
      if (this.#state.floor === undefined) for (const side of sideCells(this.#state.area, from, to)) cells.push(side);
      from = to;
    }
    this.wake(this.reservations.hold(mover, cells));
  }

  recall(mover: Mover, why: "blocked" | "out-of-service"): void {
    if (mover.recalled) return;
    mover.recalled = true;
    this.#forgetRoute(mover);
    this.#say({ type: "RouteRecalled", robot: mover.robot.name, why });
  }

  recallIfBarred(mover: Mover): void {
    const barred = mover.granted.some((to, index) =>
      isBarred(this.#state, mover.granted[index - 1] ?? mover.robot.cell, to, this.#cutsCorners),
    );
    if (barred) this.recall(mover, "blocked");
  }

  dropRoute(mover: Mover, why: EventOf<"RouteDropped">["why"]): void {
    if (mover.route.length === 0) return;
    this.#forgetRoute(mover);
    this.#say({ type: "RouteDropped", robot: mover.robot.name, why });
  }

  #forgetRoute(mover: Mover): void {
    mover.route = [];
    mover.waitedFor = undefined;
    this.reservations.queue(mover, -1);
  }

  #advance(mover: Mover): void {
    const state = this.#state;
    if (mover.route.length === 0 || !inService(mover.robot) || awaitsMerge(mover.robot)) return;
    if (isFleetHeld(state)) return;
    const why = this.#reasonToDrop(mover);
    if (why !== undefined) return this.dropRoute(mover, why);
    if (mover.granted.length > LOW_CELLS) return;
    const wasHeldUp = isHeldUp(mover) && mover.waitedFor !== undefined;
    this.#grant(mover);
    if (isHeldUp(mover)) this.#giveWay(mover, wasHeldUp);
  }

  #reasonToDrop({ robot, route, granted }: Mover): "blocked" | "covered" | undefined {
    const state = this.#state;
    const goal = route[0]!;
    if (state.barriers[goal] !== 0) return "blocked";
    if (state.phase === "covering" && state.floor === undefined && !isOpen(state, goal)) return "covered";
    let from = granted.at(-1) ?? robot.cell;
    for (let index = route.length - 1; index >= Math.max(0, route.length - LOOK_AHEAD_CELLS); index--) {
      if (isBarred(state, from, route[index]!, this.#cutsCorners)) return "blocked";
      from = route[index]!;
    }
    return undefined;
  }

  #grant(mover: Mover): void {
    const { area } = this.#state;
    const { robot, route, granted, waitedFor } = mover;
    const before = granted.length;
    let taken = -1;
    while (route.length > 0 && granted.length < GRANT_CELLS) {
      const from = granted.at(-1) ?? robot.cell;
      const to = route.at(-1)!;
      if (!isSensed(this.#state, from, to)) break;
      taken = this.#takenCell(mover, from, to);
      if (taken >= 0) break;
      assert(isStep(this.#state, from, to), "a granted step leads to a neighbour");
      assert(!isBarred(this.#state, from, to, this.#cutsCorners), "nothing bars a granted step");
      granted.push(to);
      route.pop();
    }
    this.reservations.queue(mover, taken);
    if (granted.length === before) return;
    assert(!mover.recalled, "a recalled robot is granted nothing until it has halted");
    this.reserve(mover);
    for (let index = before; index < granted.length; index++)
      assert(this.reservations.holdersOf(granted[index]!).length === 1, "a newly granted cell has one holder");
    mover.waitedFor = undefined;
    const cells = granted.slice(before).map((cell) => cellAt(area, cell));
    const event = { type: "MoveDispatched", robot: robot.name, route: cells, final: route.length === 0 } as const;
    this.#say(waitedFor === undefined ? event : { ...event, waitedFor });
  }

  #takenCell(mover: Mover, from: number, to: number): number {
    if (this.reservations.otherHolder(to, mover) !== undefined) return to;
    if (this.#state.floor !== undefined) return -1;
    for (const side of sideCells(this.#state.area, from, to))
      if (this.reservations.otherHolder(side, mover) !== undefined) return side;
    return -1;
  }

  #giveWay(mover: Mover, wasHeldUp: boolean): void {
    const { reservations } = this;
    const blocker = defined(
      reservations.otherHolder(mover.awaited, mover),
      "a robot waits only for a cell that another holds",
    );
    mover.waitedFor = blocker.robot.name;
    // Those who queue for this robot's cell took it to be on the move.
    if (!wasHeldUp) this.wake(reservations.queueFor(mover.robot.cell));
    if (!isStanding(blocker)) return;
    if (mover.awaited !== mover.route.at(-1)) {
      if (!isParked(blocker) && !isHeldUp(blocker)) return;
      straighten(this.#state, reservations, mover);
      return this.wake([mover]);
    }
    const jam = jamOf(reservations, mover);
    if (jam === undefined) return;
    this.#say(passRoutesOn(this.#state, jam));
    for (const member of jam) {
      member.waitedFor = undefined;
      reservations.queue(member, -1);
    }
    this.wake(jam);
  }
}
