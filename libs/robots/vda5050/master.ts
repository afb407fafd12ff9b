import type { Cell } from "../../core/grid/index.ts";
import { BrokenInvariant } from "../../core/invariant/index.ts";
import { type Command, GRID_MISSIONS_ONLY, CommandFilter, LINK_LIMITS, type Report } from "../link/index.ts";
import { distance } from "../motion/index.ts";
import { faultOf, isObstructed } from "./condition.ts";
import type { Incoming, VehicleState } from "./incoming.ts";
import { OrderControl } from "./order-control.ts";
import { MessageWriter, type Outgoing, type Vehicle } from "./outgoing.ts";
import { RoutePosition } from "./route-position.ts";
import { VehicleMonitor } from "./vehicle-monitor.ts";

/** As near to a centre as pose-ingest asks of a robot at rest. */
const RESTING_CELLS = 0.3;
/** After so many failed orders without an arrival, trying again would only keep the mission from ending. */
const MOST_FAILURES = 3;
/** Commands come every second. Without any for this long, the mission's end has been missed. */
const ABANDONED_MS = 30_000;
/** By then any base has been driven, and a vehicle that comes back later may be another master's. */
const LAST_TRY_MS = 300_000;

interface MasterOptions {
  /** Unique to this run of the bridge. */
  readonly session: string;
  /** Publishes at most once. What cannot go now must be dropped: later it could be wrong. */
  send(message: Outgoing): void;
  /** The 8 neighbours of a cell. */
  sense(cell: Cell, command: Command): string;
  /** Why the vehicle must not drive in a command's mission. */
  objection?(command: Command): string | undefined;
}

/**
 * A VDA 5050 master control for one vehicle, and that vehicle's side of the robot link. It has no clock: pass the
 * time to each call, and call `tick` several times a second.
 */
export class Master {
  readonly #vehicle: Vehicle;
  readonly #options: MasterOptions;
  readonly #writer: MessageWriter;
  readonly #monitor: VehicleMonitor;
  readonly #control: OrderControl;
  readonly #filter = new CommandFilter();
  /** While it has none, the vehicle is left alone, and others may use it. */
  #command: Command | undefined;
  #commandMs = 0;
  #obeyed = 0;
  #isShuttingDown = false;
  #fault: string | undefined;
  /** An invariant that broke. It counts as a fault until the next mission. */
  #defect: string | undefined;
  #failures = { count: 0, why: "" };

  constructor(vehicle: Vehicle, options: MasterOptions) {
    this.#vehicle = vehicle;
    this.#options = options;
    this.#writer = new MessageWriter(vehicle, options.session, (message) => options.send(message));
    this.#monitor = new VehicleMonitor(vehicle, this.#writer);
    this.#control = new OrderControl(this.#writer, this.#monitor);
  }

  /** The vehicle's latest state, while it is in contact. */
  get state(): VehicleState | undefined {
    return this.#monitor.state;
  }

  obey(command: Command, nowMs: number): void {
    const control = this.#control;
    const verdict = this.#filter.admit(command);
    if (verdict === "foreign") return;
    if (verdict !== "old" || command.mode !== "end") this.#commandMs = nowMs;
    if (verdict === "first") {
      if (control.order) control.order.revoked = true;
      control.order?.ahead.splice(0);
      control.position = new RoutePosition();
      // Pose-ingest reads no report from before its last halt, and a restarted bridge must be heard while it stops.
      this.#obeyed = Math.max(command.number - 1, 0);
      this.#failures.count = 0;
      this.#fault = this.#defect = undefined;
    }
    const newest = this.#filter.command!;
    if (newest.mode === "end" && this.#command === undefined) return;
    this.#command = newest;
    control.position.findStep(newest);
    this.tick(nowMs);
  }

  /** Pass no retained state or visualization: it may be of any age. */
  hear(message: Incoming, nowMs: number): void {
    const { order, position, stopActions } = this.#control;
    const wasAway = this.state === undefined;
    this.#monitor.hear(message, nowMs);
    if (message.topic === "state") {
      if (wasAway) stopActions.resetRepeats();
      stopActions.note(message.body, nowMs);
      for (const waypoint of (this.#command && order?.follow(message.body, nowMs)) ?? []) {
        position.reach(waypoint, this.#command!);
        position.setOff(order!.ahead[0]);
        this.#failures.count = 0;
      }
    }
    this.tick(nowMs);
  }

  /** The connection to the vehicle is lost. */
  loseContact(): void {
    this.#monitor.lose();
  }

  tick(nowMs: number): void {
    const command = this.#command;
    const control = this.#control;
    const monitor = this.#monitor;
    monitor.review(nowMs);
    if (command === undefined) return;
    this.#noteFault(command);
    const { order } = control;
    this.#steer(command, nowMs);
    // A new order goes only to a vehicle that is done with all before it. Pose-ingest reads no report that says less.
    if (control.order && control.order !== order) this.#obeyed = Math.max(this.#obeyed, command.number - 1);
    const obeys = this.#obeys(command);
    if (obeys) this.#obeyed = command.number;
    const ended = command.mode === "end" && control.stopActions.pause !== "own";
    const quietMs = nowMs - this.#commandMs;
    if (control.isStill ? ended || quietMs > ABANDONED_MS : quietMs > LAST_TRY_MS) return this.#leaveMission();
    const isBehind = monitor.pose !== undefined && control.position.isBehindPose(command, monitor.pose);
    monitor.poll(nowMs, !obeys || isBehind || control.order?.revoked === true);
  }

  /** What to tell the fleet. There is nothing to tell outside a mission. */
  report(stamp: number): Report | undefined {
    const command = this.#command;
    if (command === undefined || this.#isShuttingDown) return undefined;
    const { position } = this.#control;
    const { at } = position;
    const pose = this.state && this.#monitor.pose;
    return {
      mission: command.mission,
      stamp,
      command: this.#obeyed,
      pose: pose ?? null,
      held: !this.#monitor.frozen,
      step: pose && position.isBehindPose(command, pose) ? undefined : position.step,
      resting: this.#isResting(command),
      scan: at && { cell: at.cell, neighbours: this.#options.sense(at.cell, command) },
      trail: command.mode === "drive" ? undefined : position.trail.beyond(command),
      fault: this.#fault,
    };
  }

  /**
   * Cancels the order, since no later stop could reach the vehicle. A pause would outlast the run that could lift it.
   * The cancel may be lost like any other, so call this in place of `tick` until it says that the vehicle has stopped.
   */
  shutDown(nowMs: number): boolean {
    this.#isShuttingDown = true;
    if (this.#control.order) this.#control.order.revoked = true;
    this.tick(nowMs);
    return this.#command === undefined || this.#control.isStill;
  }

  /** A broken invariant cancels the order. A throw would leave the vehicle driving. */
  #steer(command: Command, nowMs: number): void {
    try {
      this.#control.steer(command, this.#fault !== undefined || this.#isShuttingDown, nowMs);
    } catch (error) {
      if (!(error instanceof BrokenInvariant)) throw error;
      this.#fault = this.#defect = error.message;
      this.#control.steer(command, true, nowMs);
    }
  }

  #leaveMission(): void {
    this.#command = this.#control.order = undefined;
    this.#control.stopActions.resetRepeats();
  }

  #noteFault(command: Command): void {
    const { order, stopActions } = this.#control;
    const failure = order?.failure;
    if (failure) {
      this.#failures = { count: this.#failures.count + 1, why: failure.why };
      order.failure = undefined;
    }
    if (command.mode === "pause") this.#failures.count = 0;
    const { state } = this;
    const heldByOthers = state?.paused && stopActions.pause !== "own" && command.mode !== "pause";
    const cause =
      this.#defect ??
      (command.floor && GRID_MISSIONS_ONLY) ??
      this.#options.objection?.(command) ??
      (state && faultOf(state, this.#vehicle)) ??
      (heldByOthers ? "it is paused, and not by this bridge" : undefined) ??
      (failure?.dropped === false || this.#failures.count >= MOST_FAILURES ? this.#failures.why : undefined);
    // A fault that has passed stands until the fleet has answered it, so that none goes unseen.
    if (cause !== undefined) this.#fault = shortened(cause);
    else if (state && command.mode !== "drive") this.#fault = undefined;
  }

  #obeys(command: Command): boolean {
    const { state } = this;
    const { isStill, order, position } = this.#control;
    if (state === undefined) return false;
    if (command.mode === "pause") return isStill || (state.paused === true && !state.driving);
    if (command.mode !== "drive") return isStill;
    const toDrive = position.ahead(command).length;
    if (order?.echoed && !order.revoked) return order.ahead.length === toDrive;
    // Pose-ingest reads no report under an older route's number, and has to learn why this one is not driven.
    return isStill && (toDrive === 0 || this.#fault !== undefined || isObstructed(state));
  }

  #isResting(command: Command): boolean {
    const control = this.#control;
    const { at } = control.position;
    const { pose } = this.#monitor;
    if (!control.isStill || !at || !pose || distance(pose, at) > RESTING_CELLS * command.grid.cellMetres) return false;
    if (this.#fault !== undefined) return true;
    return command.mode === "drive"
      ? control.position.ahead(command).length === 0
      : control.haltCell(command) === undefined;
  }
}

/** A vehicle's text is of any length and script, and a report that is too large is dropped whole. */
function shortened(text: string): string {
  const plain = text.slice(0, LINK_LIMITS.faultCharacters).replace(/[\p{Cc}\p{Cs}]/gu, " ");
  const { read } = new TextEncoder().encodeInto(plain, new Uint8Array(LINK_LIMITS.faultCharacters));
  return plain.slice(0, read);
}
