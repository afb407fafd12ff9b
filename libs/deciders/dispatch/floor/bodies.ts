import { gapBetweenLegs, gapToLeg } from "../../../core/body/index.ts";
import type { Floor } from "../../../mission/state/index.ts";
import { type Mover, tipOf, turnOf } from "../mover.ts";
import { Reservations } from "../reservations.ts";

/** Keeps rounding from deciding a case that is exactly on the edge. */
const EDGE = 1e-7;

/** The least distance between two robots' centres. */
export const gapOf = ({ reach }: Floor): number => 2 * reach - EDGE;

/** Whether a leg keeps its distance from another's leg. One that begins too near may still lead no nearer. */
export function keepsOff(floor: Floor, from: number, to: number, otherFrom: number, otherTo = otherFrom): boolean {
  const gap = gapBetweenLegs(floor.area, from, to, otherFrom, otherTo);
  return gap >= gapOf(floor) || (gap > 0 && gap >= gapToLeg(floor.area, from, otherFrom, otherTo) - EDGE);
}

/** Where the mover will stand once it has driven its grant and its part in a manoeuvre. */
export function restOf(mover: Mover): number {
  let rest = tipOf(mover);
  someClaim(mover, (_, to) => void (rest = to));
  return rest;
}

/** Goes through the legs that the mover has yet to be granted in a manoeuvre, until `test` is true of one. */
function someClaim(mover: Mover, test: (from: number, to: number, turn: number) => boolean | void): boolean {
  const { route, turns } = mover;
  for (let index = route.length - 1; (turns[index] ?? Infinity) < Infinity; index--)
    if (test(route[index + 1] ?? tipOf(mover), route[index]!, turns[index]!)) return true;
  return false;
}

/** The same for the legs that it holds. A robot with no grant holds a leg of no length. */
function someHeld({ robot, granted }: Mover, test: (from: number, to: number) => boolean | void): boolean {
  if (granted.length === 0) return test(robot.cell, robot.cell) === true;
  return granted.some((to, index) => test(granted[index - 1] ?? robot.cell, to));
}

/** The legs that robots hold or claim. They are filed by squares of the floor, so only neighbours are compared. */
export class Bodies {
  readonly #floor: Floor;
  readonly #side: number;
  readonly #columns: number;
  readonly #squares: Reservations;

  constructor(floor: Floor) {
    this.#floor = floor;
    this.#side = Math.ceil(Math.max(2 * floor.reach, floor.longestLeg));
    this.#columns = Math.ceil(floor.area.width / this.#side);
    this.#squares = new Reservations(this.#columns * Math.ceil(floor.area.height / this.#side));
  }

  file(mover: Mover): void {
    const squares = new Set<number>();
    const add = (from: number, to: number): void =>
      this.#eachSquare(from, to, 2 * this.#floor.reach + 1, (square) => squares.add(square));
    someHeld(mover, add);
    someClaim(mover, add);
    this.#squares.hold(mover, [...squares]);
  }

  /** All that hold or claim a leg near this one, and maybe a few more. */
  near(from: number, to: number): Mover[] {
    const movers = new Set<Mover>();
    this.#eachSquare(from, to, 0, (square) => this.#squares.holdersOf(square).forEach((mover) => movers.add(mover)));
    return [...movers];
  }

  /** A robot that keeps the mover from its next leg: by what it holds, or by what it claims with an earlier turn. */
  blockerOf(mover: Mover): Mover | undefined {
    const floor = this.#floor;
    const [from, to, turn] = [tipOf(mover), mover.route.at(-1)!, turnOf(mover)];
    return this.near(from, to).find(
      (other) =>
        other !== mover &&
        (someHeld(other, (a, b) => !keepsOff(floor, from, to, a, b)) ||
          someClaim(other, (a, b, its) => its < turn && gapBetweenLegs(floor.area, from, to, a, b) < gapOf(floor))),
    );
  }

  /** The robots that will still be in the way of the mover's next leg when they have come to rest. */
  standingBefore(mover: Mover): Mover[] {
    const [from, to] = [tipOf(mover), mover.route.at(-1)!];
    return this.near(from, to).filter((other) => other !== mover && !keepsOff(this.#floor, from, to, restOf(other)));
  }

  /** The others that were granted a leg which leads too near to where the mover stands. */
  rivalsOf(mover: Mover): Mover[] {
    const { cell } = mover.robot;
    return this.near(cell, cell).filter(
      (other) =>
        other !== mover &&
        other.granted.length > 0 &&
        someHeld(other, (from, to) => !keepsOff(this.#floor, from, to, cell)),
    );
  }

  #eachSquare(from: number, to: number, around: number, visit: (square: number) => void): void {
    const { width, height } = this.#floor.area;
    const span = (a: number, b: number, size: number): [number, number] => [
      Math.floor(Math.max(Math.min(a, b) - around, 0) / this.#side),
      Math.floor(Math.min(Math.max(a, b) + around, size - 1) / this.#side),
    ];
    const [left, right] = span(from % width, to % width, width);
    const [bottom, top] = span(Math.floor(from / width), Math.floor(to / width), height);
    for (let row = bottom; row <= top; row++)
      for (let column = left; column <= right; column++) visit(row * this.#columns + column);
  }
}
