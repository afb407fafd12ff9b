import { assert } from "../../core/invariant/index.ts";
import type { Command, Waypoint } from "../link/index.ts";
import { distance, sameCell } from "../motion/index.ts";
import { hasBase, isCancelling, isIdle, isObstructed } from "./condition.ts";
import type { VehicleState } from "./incoming.ts";
import type { MessageWriter } from "./outgoing.ts";
import { CENTRED_CELLS, RoutePosition } from "./route-position.ts";
import { StopActions } from "./stop-actions.ts";
import type { VehicleMonitor } from "./vehicle-monitor.ts";
import { nodeIdOf, VehicleOrder } from "./vehicle-order.ts";

/** A vehicle that has not paused after this long has its order cancelled. */
const PAUSE_MS = 3000;
/** Vehicles list every action since their order began, and only a new order clears the list. */
const MOST_LISTED_ACTIONS = 20;

function assertGranted(base: readonly Waypoint[], { route }: Command): void {
  const isGranted = ({ cell }: Waypoint): boolean => route.some((granted) => sameCell(granted.cell, cell));
  assert(base.every(isGranted), "an order's base holds only granted cells");
}

/** Makes a vehicle's order and pause agree with a command, a step at a time. */
export class OrderControl {
  position = new RoutePosition();
  order: VehicleOrder | undefined;
  readonly stopActions: StopActions;
  readonly #writer: MessageWriter;
  readonly #monitor: VehicleMonitor;
  /** The number of the halt command for which it has already been driven to a cell's centre. */
  #centredNumber: number | undefined;

  constructor(writer: MessageWriter, monitor: VehicleMonitor) {
    this.#writer = writer;
    this.#monitor = monitor;
    this.stopActions = new StopActions(writer);
  }

  /** A state shows that it has nothing to drive, and no order can be on its way to it. */
  get isStill(): boolean {
    const { state } = this.#monitor;
    const { order } = this;
    if (!state || !isIdle(state)) return false;
    return !order || (order.revoked ? !order.isInFlight : order.isDone(state));
  }

  /** The cell on whose centre a halting vehicle has yet to be put. */
  haltCell(command: Command): Waypoint | undefined {
    const { pose } = this.#monitor;
    if (!pose || command.mode !== "halt" || this.#centredNumber === command.number) return undefined;
    const haltCell = this.position.haltCell(command, pose);
    return haltCell && distance(pose, haltCell) > CENTRED_CELLS * command.grid.cellMetres ? haltCell : undefined;
  }

  /** With `faulty`, the vehicle is stopped and gets no order. */
  steer(command: Command, faulty: boolean, nowMs: number): void {
    const { state, pose } = this.#monitor;
    if (state && this.order?.isForHalt && this.order.isDone(state)) this.#centredNumber = command.number;
    if (state && this.order && (faulty || !this.#fits(this.order, command, state))) this.order.revoked = true;
    if (this.order && (command.mode === "end" || (command.mode === "halt" && !this.order.isForHalt)))
      this.order.revoked = true;
    if (this.order?.revoked && this.isStill) this.order = undefined;
    if (state && pose && (!this.order || this.isStill)) this.#locate(command);
    this.#stop(command, nowMs);
    if (state && !faulty && !state.paused && !isObstructed(state)) this.#release(command, state, nowMs);
  }

  #locate(command: Command): void {
    const { position, order } = this;
    const pose = this.#monitor.pose!;
    if (order && position.isOnLeg(command, pose)) return;
    this.order = undefined;
    position.locate(command, pose);
  }

  #fits(order: VehicleOrder, command: Command, state: VehicleState): boolean {
    if (order.isDone(state)) return !order.isForHalt && state.actionStates.length <= MOST_LISTED_ACTIONS;
    if (order.isForHalt) return command.mode !== "drive";
    const reserved = this.position.ahead(command);
    return order.ahead.every(({ cell }, index) => reserved[index] && sameCell(reserved[index].cell, cell));
  }

  #stop({ mode, route }: Command, nowMs: number): void {
    const { stopActions, order } = this;
    const { state } = this.#monitor;
    const holds = mode === "pause" || (mode === "end" && !this.isStill);
    if (mode === "pause" && stopActions.pause === "earlier") stopActions.pause = "own";
    const isPauseIgnored = stopActions.want("startPause", holds && !this.isStill && !state?.paused, nowMs) > PAUSE_MS;
    if (isPauseIgnored && state && order) order.revoked = true;

    const unwanted = !order || order.revoked;
    const mayHaveBase = state ? hasBase(state) || order?.isInFlight === true : mode !== "drive";
    const waits = mode === "pause" && !isPauseIgnored && !order;
    stopActions.want("cancelOrder", unwanted && mayHaveBase && !waits && !(state && isCancelling(state)), nowMs);

    // A cancelled vehicle may have to drive on to the next node, which is safe only while that is reserved.
    const isReserved = ({ nodeId }: { nodeId: string }): boolean => route.some((stop) => nodeIdOf(stop) === nodeId);
    const mayGo = state && (!unwanted || this.isStill || (isCancelling(state) && state.nodeStates.every(isReserved)));
    stopActions.want("stopPause", !holds && stopActions.pause === "own" && mayGo === true, nowMs);
  }

  #release(command: Command, state: VehicleState, nowMs: number): void {
    const { position, order } = this;
    const { pose } = this.#monitor;
    if (command.mode === "pause" || command.mode === "end" || order?.revoked) return;
    if (order && !order.isForHalt) assertGranted(order.ahead, command);
    if (order && !order.echoed) return order.resendIfDue(state, nowMs);
    if (!pose || !position.at || (!order && !(this.isStill && position.isOnLeg(command, pose)))) return;

    const haltCell = order ? undefined : this.haltCell(command);
    const stops =
      command.mode === "drive" ? position.ahead(command).slice(order?.ahead.length) : haltCell ? [haltCell] : [];
    if (stops.length === 0) return;
    if (!haltCell) assertGranted(stops, command);
    const start = { at: position.at, pose, cellMetres: command.grid.cellMetres };
    this.order = order ?? new VehicleOrder(this.#writer, start, haltCell !== undefined);
    this.order.extend(stops, nowMs);
    if (!haltCell) position.setOff(this.order.ahead[0]);
  }
}
