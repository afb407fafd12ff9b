import { sideCells } from "../../core/grid/index.ts";
import { defined } from "../../core/invariant/index.ts";
import { cutsCorners, isOpen, type MissionState, needsClearance } from "../../mission/state/index.ts";
import type { Control, Ground } from "./ground.ts";
import { isHeldUp, isParked, isStanding, type Mover, tipOf } from "./mover.ts";
import { Reservations } from "./reservations.ts";
import { jamOf, passRoutesOn, straighten } from "./swapping.ts";

/** Enough for a robot to drive on without braking, and few enough to leave crossings to others. */
const GRANT_CELLS = 4;
/** A grant is topped up when no more than this is left of it. */
const LOW_CELLS = 1;

/**
 * Robots hold cells, and queue for them. A cell is granted only while nobody else holds it. It has two holders only when
 * a robot has strayed or been put there.
 */
export class GridGround implements Ground {
  readonly hidesSteps = false;
  readonly #state: MissionState;
  readonly #control: Control;
  readonly #reservations: Reservations;
  readonly #cutsCorners: boolean;
  readonly #wakeQueue = (cell: number): void => this.#control.wake(this.#control.queues.waitingFor(cell));

  constructor(state: MissionState, control: Control) {
    this.#state = state;
    this.#control = control;
    this.#reservations = new Reservations(state.barriers.length);
    this.#cutsCorners = cutsCorners(state.created.strategy);
  }

  isBarred(from: number, to: number): boolean {
    const state = this.#state;
    if (state.barriers[to] !== 0) return true;
    for (const side of sideCells(state.area, from, to))
      if (this.#cutsCorners ? needsClearance(state, side) : state.barriers[side] !== 0) return true;
    return false;
  }

  isSensed(from: number, to: number): boolean {
    const { area, sensed } = this.#state;
    for (const side of sideCells(area, from, to)) if (sensed[side] === 0) return false;
    return sensed[to] === 1;
  }

  isSpent(goal: number): boolean {
    return this.#state.phase === "covering" && !isOpen(this.#state, goal);
  }

  isLow({ granted }: Mover): boolean {
    return granted.length <= LOW_CELLS;
  }

  isFull({ granted }: Mover): boolean {
    return granted.length >= GRANT_CELLS;
  }

  reserve(mover: Mover): void {
    const cells = [mover.robot.cell];
    let from = mover.robot.cell;
    for (const to of mover.granted) {
      cells.push(to);
      for (const side of sideCells(this.#state.area, from, to)) cells.push(side);
      from = to;
    }
    this.#reservations.hold(mover, cells, this.#wakeQueue);
  }

  holdersOf(cell: number): readonly Mover[] {
    return this.#reservations.holdersOf(cell);
  }

  rivalsOf(mover: Mover): readonly Mover[] {
    return this.holdersOf(mover.robot.cell).filter((other) => other !== mover);
  }

  awaitedBy(mover: Mover): number {
    const to = mover.route.at(-1)!;
    if (this.#reservations.otherHolder(to, mover) !== undefined) return to;
    for (const side of sideCells(this.#state.area, tipOf(mover), to))
      if (this.#reservations.otherHolder(side, mover) !== undefined) return side;
    return -1;
  }

  placeOf({ robot }: Mover): number {
    return robot.cell;
  }

  giveWay(mover: Mover, wasHeldUp: boolean): void {
    if (!isStanding(mover)) return;
    const control = this.#control;
    const blocker = defined(
      this.#reservations.otherHolder(mover.awaited, mover),
      "a robot waits only for a cell that another holds",
    );
    mover.waitedFor = blocker.robot.name;
    // Those who queue for this robot's cell took it to be on the move.
    if (!wasHeldUp) this.#wakeQueue(mover.robot.cell);
    if (!isStanding(blocker)) return;
    if (mover.awaited !== mover.route.at(-1)) {
      if (!isParked(blocker) && !isHeldUp(blocker)) return;
      straighten(this.#state, this.#reservations, mover);
      return control.wake([mover]);
    }
    const jam = jamOf(this.#reservations, mover);
    if (jam === undefined) return;
    control.say(passRoutesOn(this.#state, jam));
    for (const member of jam) {
      member.waitedFor = undefined;
      control.queues.join(member, -1);
    }
    control.wake(jam);
  }
}
