import { type Floor, isLegBarred, isLegSensed, type MissionState } from "../../../mission/state/index.ts";
import type { Control, Ground } from "../ground.ts";
import { isStanding, type Mover } from "../mover.ts";
import { Bodies } from "./bodies.ts";
import { Jams } from "./jams.ts";
import { lengthOf } from "./ways.ts";

/** In longest legs, which are a metre unless the laser's range is short. A full grant may be up to a leg longer. */
const FULL_LEGS = 1.6;
const LOW_LEGS = 1;

/** Robots hold the legs that they were granted, and queue for the robot that is in their way. */
export class FloorGround implements Ground {
  readonly hidesSteps = true;
  readonly #state: MissionState;
  readonly #floor: Floor;
  readonly #control: Control;
  readonly #bodies: Bodies;
  readonly #jams: Jams;

  constructor(state: MissionState, floor: Floor, control: Control) {
    this.#state = state;
    this.#floor = floor;
    this.#control = control;
    this.#bodies = new Bodies(floor);
    this.#jams = new Jams(state, floor, control, this.#bodies);
  }

  isBarred(from: number, to: number): boolean {
    return isLegBarred(this.#floor, from, to);
  }

  isSensed(from: number, to: number): boolean {
    return isLegSensed(this.#state, this.#floor, from, to);
  }

  /** A route sweeps along its whole length, so its last cell does not tell. */
  isSpent(): boolean {
    return false;
  }

  isLow(mover: Mover): boolean {
    return this.#legsAhead(mover) <= LOW_LEGS;
  }

  isFull(mover: Mover): boolean {
    return this.#legsAhead(mover) >= FULL_LEGS;
  }

  #legsAhead({ robot, granted }: Mover): number {
    return lengthOf(this.#floor, robot.cell, granted) / this.#floor.longestLeg;
  }

  reserve(mover: Mover): void {
    this.#bodies.file(mover);
    this.#control.wake(this.#control.queues.waitingFor(this.placeOf(mover)));
  }

  holdersOf(cell: number): readonly Mover[] {
    return this.#bodies.near(cell, cell);
  }

  rivalsOf(mover: Mover): readonly Mover[] {
    return this.#bodies.rivalsOf(mover);
  }

  awaitedBy(mover: Mover): number {
    return this.#bodies.blockerOf(mover)?.robot.index ?? -1;
  }

  placeOf({ robot }: Mover): number {
    return robot.index;
  }

  giveWay(mover: Mover): void {
    if (isStanding(mover)) mover.waitedFor = this.#state.robots[mover.awaited]!.name;
    this.#jams.lookAt(mover);
  }

  upset(mover: Mover): void {
    this.#jams.upset(mover);
  }

  settle(): boolean {
    return this.#jams.settle();
  }
}
