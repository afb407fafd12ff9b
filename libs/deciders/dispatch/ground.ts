import type { EventOf, MissionEvent } from "../../mission/events/index.ts";
import type { Mover } from "./mover.ts";
import type { Queues } from "./queues.ts";

/** The rules in which a floor differs from a grid. On a floor, a step is a straight leg. */
export interface Ground {
  /** Whether a step can be left unsensed, and yet not barred, by the scan from its start. */
  readonly hidesSteps: boolean;
  isBarred(from: number, to: number): boolean;
  /** Whether all the ground under a step that is not barred has been sensed. */
  isSensed(from: number, to: number): boolean;
  /** Whether a route that ends here has lost its purpose. */
  isSpent(goal: number): boolean;
  /** A grant that runs low is topped up until it is full. */
  isLow(mover: Mover): boolean;
  isFull(mover: Mover): boolean;
  /** Brings the mover's reservations in line with its cell and its grant, and wakes those who may get on by that. */
  reserve(mover: Mover): void;
  /** Those whose reservations may take in the cell. */
  holdersOf(cell: number): readonly Mover[];
  /** The others that were granted some of the room in which the mover stands. */
  rivalsOf(mover: Mover): readonly Mover[];
  /** What the mover must queue for before it takes the next step of its route, or -1. */
  awaitedBy(mover: Mover): number;
  /** What others queue for when this mover stands in their way. */
  placeOf(mover: Mover): number;
  /** Does what it can for a mover that has just had to queue. `wasHeldUp`: it stood waiting already. */
  giveWay(mover: Mover, wasHeldUp: boolean): void;
  /** The mover will not drive the rest of its route, or stands where it was not expected. */
  upset?(mover: Mover): void;
  /** Called when all that can be granted has been. Returns whether it did anything. */
  settle?(): boolean;
}

/** What a ground may ask of the traffic on it. */
export interface Control {
  readonly movers: readonly Mover[];
  readonly queues: Queues;
  say(event: MissionEvent): void;
  wake(movers: readonly Mover[]): void;
  dropRoute(mover: Mover, why: EventOf<"RouteDropped">["why"]): void;
}
