import type { Command, Waypoint } from "../link/index.ts";
import { distance, sameCell } from "../motion/index.ts";
import { Brake } from "./brake.ts";
import { hasBase, isCancelling, isIdle, isObstructed } from "./condition.ts";
import type { Contact } from "./contact.ts";
import type { State } from "./incoming.ts";
import { nodeIdOf, Order } from "./order.ts";
import type { Outbox } from "./outgoing.ts";
import { CENTRED_CELLS, Place } from "./place.ts";

/** A vehicle that has not paused after this long has its order cancelled. */
const PAUSE_MS = 3000;
/** Vehicles list every action since their order began, and only a new order clears the list. */
const MOST_LISTED_ACTIONS = 20;

/** Brings a vehicle's order and pause into line with a command, a step at a time. */
export class Pilot {
  place = new Place();
  order: Order | undefined;
  readonly brake: Brake;
  readonly #outbox: Outbox;
  readonly #contact: Contact;
  /** The halt for which it has been brought on to a centre, as well as it can be. */
  #berthedNumber: number | undefined;

  constructor(outbox: Outbox, contact: Contact) {
    this.#outbox = outbox;
    this.#contact = contact;
    this.brake = new Brake(outbox);
  }

  /** A state shows that it has nothing to drive, and no order can be on its way to it. */
  get isStill(): boolean {
    const { state } = this.#contact;
    const { order } = this;
    if (!state || !isIdle(state)) return false;
    return !order || (order.revoked ? !order.isInFlight : order.isDone(state));
  }

  /** The cell on whose centre a halting vehicle has yet to be put. */
  berth(command: Command): Waypoint | undefined {
    const { pose } = this.#contact;
    if (!pose || command.mode !== "halt" || this.#berthedNumber === command.number) return undefined;
    const berth = this.place.berth(command, pose);
    return berth && distance(pose, berth) > CENTRED_CELLS * command.grid.cellMetres ? berth : undefined;
  }

  /** With `faulty`, the vehicle is stopped and gets no order. */
  steer(command: Command, faulty: boolean, nowMs: number): void {
    const { state, pose } = this.#contact;
    if (state && this.order?.berths && this.order.isDone(state)) this.#berthedNumber = command.number;
    if (state && this.order && (faulty || !this.#fits(this.order, command, state))) this.order.revoked = true;
    if (this.order && (command.mode === "end" || (command.mode === "halt" && !this.order.berths)))
      this.order.revoked = true;
    if (this.order?.revoked && this.isStill) this.order = undefined;
    if (state && pose && (!this.order || this.isStill)) this.#locate(command);
    this.#stop(command, nowMs);
    if (state && !faulty && !state.paused && !isObstructed(state)) this.#release(command, state, nowMs);
  }

  #locate(command: Command): void {
    const { place, order } = this;
    const pose = this.#contact.pose!;
    if (order && place.isOnLeg(command, pose)) return;
    this.order = undefined;
    place.locate(command, pose);
  }

  #fits(order: Order, command: Command, state: State): boolean {
    if (order.isDone(state)) return !order.berths && state.actionStates.length <= MOST_LISTED_ACTIONS;
    if (order.berths) return command.mode !== "drive";
    const reserved = this.place.ahead(command);
    return order.ahead.every(({ cell }, index) => reserved[index] && sameCell(reserved[index].cell, cell));
  }

  #stop({ mode, route }: Command, nowMs: number): void {
    const { brake, order } = this;
    const { state } = this.#contact;
    const holds = mode === "pause" || (mode === "end" && !this.isStill);
    if (mode === "pause" && brake.pause === "earlier") brake.pause = "own";
    const unheeded = brake.want("startPause", holds && !this.isStill && !state?.paused, nowMs) > PAUSE_MS;
    if (unheeded && state && order) order.revoked = true;

    const unwanted = !order || order.revoked;
    const mayHaveBase = state ? hasBase(state) || order?.isInFlight === true : mode !== "drive";
    const waits = mode === "pause" && !unheeded && !order;
    brake.want("cancelOrder", unwanted && mayHaveBase && !waits && !(state && isCancelling(state)), nowMs);

    // A cancelled vehicle may have to drive on to the next node, which is safe only while that is reserved.
    const isReserved = ({ nodeId }: { nodeId: string }): boolean => route.some((stop) => nodeIdOf(stop) === nodeId);
    const mayGo = state && (!unwanted || this.isStill || (isCancelling(state) && state.nodeStates.every(isReserved)));
    brake.want("stopPause", !holds && brake.pause === "own" && mayGo === true, nowMs);
  }

  #release(command: Command, state: State, nowMs: number): void {
    const { place, order } = this;
    const { pose } = this.#contact;
    if (command.mode === "pause" || command.mode === "end" || order?.revoked) return;
    if (order && !order.echoed) return order.resendIfDue(state, nowMs);
    if (!pose || !place.at || (!order && !(this.isStill && place.isOnLeg(command, pose)))) return;

    const berth = order ? undefined : this.berth(command);
    const stops = command.mode === "drive" ? place.ahead(command).slice(order?.ahead.length) : berth ? [berth] : [];
    if (stops.length === 0) return;
    const start = { at: place.at, pose, cellMetres: command.grid.cellMetres };
    this.order = order ?? new Order(this.#outbox, start, berth !== undefined);
    this.order.extend(stops, nowMs);
    if (!berth) place.setOff(this.order.ahead[0]);
  }
}
