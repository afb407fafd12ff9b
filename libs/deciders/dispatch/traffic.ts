import { cellAt, sideCells } from "../../core/grid/index.ts";
import type { EventOf, MissionEvent } from "../../mission/events/index.ts";
import { awaitsMerge, cutsCorners, inService, isOpen, type MissionState } from "../../mission/state/index.ts";
import { type Driver, isHeldUp, isParked, isStanding } from "./driver.ts";
import { jamOf, passRoutesOn, straighten } from "./giving-way.ts";
import { Reservations } from "./reservations.ts";
import { isBarred, isSensed } from "./steps.ts";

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
  readonly #due: Driver[] = [];

  constructor(state: MissionState, say: (event: MissionEvent) => void) {
    this.reservations = new Reservations(state.barriers.length);
    this.#state = state;
    this.#cutsCorners = cutsCorners(state.created.strategy);
    this.#say = say;
  }

  /** Has `flow` look at these drivers again. */
  wake(drivers: readonly Driver[]): void {
    for (const driver of drivers) this.#due.push(driver);
  }

  /** Grants all that can be granted to the drivers that were woken, and to those that they wake in turn. */
  flow(): void {
    const due = this.#due;
    for (let index = 0; index < due.length; index++) this.#advance(due[index]!);
    if (due.length > 0) due.length = 0;
  }

  /** Brings the driver's reservations in line with its cell and its grant. */
  reserve(driver: Driver): void {
    const cells = [driver.robot.cell];
    let from = driver.robot.cell;
    for (const to of driver.granted) {
      cells.push(to);
      for (const side of sideCells(this.#state.area, from, to)) cells.push(side);
      from = to;
    }
    this.wake(this.reservations.hold(driver, cells));
  }

  recall(driver: Driver, why: "blocked" | "out-of-service"): void {
    if (driver.recalled) return;
    driver.recalled = true;
    this.#forgetRoute(driver);
    this.#say({ type: "RouteRecalled", robot: driver.robot.name, why });
  }

  recallIfBarred(driver: Driver): void {
    const barred = driver.granted.some((to, index) =>
      isBarred(this.#state, driver.granted[index - 1] ?? driver.robot.cell, to, this.#cutsCorners),
    );
    if (barred) this.recall(driver, "blocked");
  }

  dropRoute(driver: Driver, why: EventOf<"RouteDropped">["why"]): void {
    if (driver.route.length === 0) return;
    this.#forgetRoute(driver);
    this.#say({ type: "RouteDropped", robot: driver.robot.name, why });
  }

  #forgetRoute(driver: Driver): void {
    driver.route = [];
    driver.waitedFor = undefined;
    this.reservations.queue(driver, -1);
  }

  #advance(driver: Driver): void {
    const state = this.#state;
    if (driver.route.length === 0 || !inService(driver.robot) || awaitsMerge(driver.robot)) return;
    if (state.paused || state.locating > 0) return;
    const why = this.#whyPointless(driver);
    if (why !== undefined) return this.dropRoute(driver, why);
    if (driver.granted.length > LOW_CELLS) return;
    const wasHeldUp = isHeldUp(driver) && driver.waitedFor !== undefined;
    this.#grant(driver);
    if (isHeldUp(driver)) this.#giveWay(driver, wasHeldUp);
  }

  #whyPointless({ robot, route, granted }: Driver): "blocked" | "covered" | undefined {
    const state = this.#state;
    const goal = route[0]!;
    if (state.barriers[goal] !== 0) return "blocked";
    if (state.phase === "covering" && !isOpen(state, goal)) return "covered";
    let from = granted.at(-1) ?? robot.cell;
    for (let index = route.length - 1; index >= Math.max(0, route.length - LOOK_AHEAD_CELLS); index--) {
      if (isBarred(state, from, route[index]!, this.#cutsCorners)) return "blocked";
      from = route[index]!;
    }
    return undefined;
  }

  #grant(driver: Driver): void {
    const { area } = this.#state;
    const { robot, route, granted, waitedFor } = driver;
    const before = granted.length;
    let taken = -1;
    while (route.length > 0 && granted.length < GRANT_CELLS) {
      const from = granted.at(-1) ?? robot.cell;
      const to = route.at(-1)!;
      if (!isSensed(this.#state, from, to)) break;
      taken = this.#takenCell(driver, from, to);
      if (taken >= 0) break;
      granted.push(route.pop()!);
    }
    this.reservations.queue(driver, taken);
    if (granted.length === before) return;
    this.reserve(driver);
    driver.waitedFor = undefined;
    const cells = granted.slice(before).map((cell) => cellAt(area, cell));
    const event = { type: "MoveDispatched", robot: robot.name, route: cells, final: route.length === 0 } as const;
    this.#say(waitedFor === undefined ? event : { ...event, waitedFor });
  }

  #takenCell(driver: Driver, from: number, to: number): number {
    if (this.reservations.otherHolder(to, driver) !== undefined) return to;
    for (const side of sideCells(this.#state.area, from, to))
      if (this.reservations.otherHolder(side, driver) !== undefined) return side;
    return -1;
  }

  #giveWay(driver: Driver, wasHeldUp: boolean): void {
    const { reservations } = this;
    const blocker = reservations.otherHolder(driver.awaited, driver)!;
    driver.waitedFor = blocker.robot.name;
    // Those who queue for this robot's cell took it to be on the move.
    if (!wasHeldUp) this.wake(reservations.queueFor(driver.robot.cell));
    if (!isStanding(blocker)) return;
    if (driver.awaited !== driver.route.at(-1)) {
      if (!isParked(blocker) && !isHeldUp(blocker)) return;
      straighten(this.#state, reservations, driver);
      return this.wake([driver]);
    }
    const jam = jamOf(reservations, driver);
    if (jam === undefined) return;
    this.#say(passRoutesOn(this.#state, jam));
    for (const member of jam) {
      member.waitedFor = undefined;
      reservations.queue(member, -1);
    }
    this.wake(jam);
  }
}
