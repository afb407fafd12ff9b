import type { Cell } from "../../core/grid/index.ts";
import { type Command, CommandGate, LINK_LIMITS, type Report } from "../link/index.ts";
import { distance } from "../motion/index.ts";
import { faultOf, isObstructed } from "./condition.ts";
import { Contact } from "./contact.ts";
import type { Incoming, State } from "./incoming.ts";
import { Outbox, type Outgoing, type Vehicle } from "./outgoing.ts";
import { Pilot } from "./pilot.ts";
import { Place } from "./place.ts";

/** As near to a centre as pose-ingest asks of a robot at rest. */
const RESTING_CELLS = 0.3;
/** After so many failed orders without an arrival, trying again would only keep the mission from ending. */
const MOST_FAILURES = 3;
/** Commands come every second. Without any for this long, the mission's end has been missed. */
const ABANDONED_MS = 30_000;
/** By then any base has been driven, and a vehicle that comes back later may be another master's. */
const LAST_TRY_MS = 300_000;

interface Surroundings {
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
  readonly #surroundings: Surroundings;
  readonly #outbox: Outbox;
  readonly #contact: Contact;
  readonly #pilot: Pilot;
  readonly #gate = new CommandGate();
  /** While it has none, the vehicle is left alone, and others may use it. */
  #command: Command | undefined;
  #commandMs = 0;
  #obeyed = 0;
  #isShuttingDown = false;
  #fault: string | undefined;
  #failures = { count: 0, why: "" };

  constructor(vehicle: Vehicle, surroundings: Surroundings) {
    this.#vehicle = vehicle;
    this.#surroundings = surroundings;
    this.#outbox = new Outbox(vehicle, surroundings.session, (message) => surroundings.send(message));
    this.#contact = new Contact(vehicle, this.#outbox);
    this.#pilot = new Pilot(this.#outbox, this.#contact);
  }

  /** The vehicle's latest state, while it is in contact. */
  get state(): State | undefined {
    return this.#contact.state;
  }

  obey(command: Command, nowMs: number): void {
    const pilot = this.#pilot;
    const verdict = this.#gate.admit(command);
    if (verdict === "foreign") return;
    if (verdict !== "old" || command.mode !== "end") this.#commandMs = nowMs;
    if (verdict === "first") {
      if (pilot.order) pilot.order.revoked = true;
      pilot.order?.ahead.splice(0);
      pilot.place = new Place();
      // Pose-ingest reads no report from before its last halt, and a restarted bridge must be heard while it stops.
      this.#obeyed = Math.max(command.number - 1, 0);
      this.#failures.count = 0;
      this.#fault = undefined;
    }
    const newest = this.#gate.command!;
    if (newest.mode === "end" && this.#command === undefined) return;
    this.#command = newest;
    pilot.place.findStep(newest);
    this.tick(nowMs);
  }

  /** Pass no retained state or visualization: it may be of any age. */
  hear(message: Incoming, nowMs: number): void {
    const { order, place, brake } = this.#pilot;
    const wasAway = this.state === undefined;
    this.#contact.hear(message, nowMs);
    if (message.topic === "state") {
      if (wasAway) brake.hurry();
      brake.note(message.body, nowMs);
      for (const waypoint of (this.#command && order?.follow(message.body, nowMs)) ?? []) {
        place.reach(waypoint, this.#command!);
        place.setOff(order!.ahead[0]);
        this.#failures.count = 0;
      }
    }
    this.tick(nowMs);
  }

  /** The way to the vehicle is cut. */
  loseContact(): void {
    this.#contact.lose();
  }

  tick(nowMs: number): void {
    const command = this.#command;
    const pilot = this.#pilot;
    const contact = this.#contact;
    contact.review(nowMs);
    if (command === undefined) return;
    this.#noteFault(command);
    const { order } = pilot;
    pilot.steer(command, this.#fault !== undefined || this.#isShuttingDown, nowMs);
    // A new order goes only to a vehicle that is done with all before it. Pose-ingest reads no report that says less.
    if (pilot.order && pilot.order !== order) this.#obeyed = Math.max(this.#obeyed, command.number - 1);
    const obeys = this.#obeys(command);
    if (obeys) this.#obeyed = command.number;
    const ended = command.mode === "end" && pilot.brake.pause !== "own";
    const quietMs = nowMs - this.#commandMs;
    if (pilot.isStill ? ended || quietMs > ABANDONED_MS : quietMs > LAST_TRY_MS) return this.#letGo();
    const overtaken = contact.pose !== undefined && pilot.place.isOvertaken(command, contact.pose);
    contact.poll(nowMs, !obeys || overtaken || pilot.order?.revoked === true);
  }

  /** What to tell the fleet. There is nothing to tell outside a mission. */
  report(stamp: number): Report | undefined {
    const command = this.#command;
    if (command === undefined || this.#isShuttingDown) return undefined;
    const { place } = this.#pilot;
    const { at } = place;
    const pose = this.state && this.#contact.pose;
    return {
      mission: command.mission,
      stamp,
      command: this.#obeyed,
      pose: pose ?? null,
      held: !this.#contact.frozen,
      step: pose && place.isOvertaken(command, pose) ? undefined : place.step,
      resting: this.#isResting(command),
      scan: at && { cell: at.cell, neighbours: this.#surroundings.sense(at.cell, command) },
      trail: command.mode === "drive" ? undefined : place.trail.beyond(command),
      fault: this.#fault,
    };
  }

  /**
   * Cancels the order, since no later stop could reach the vehicle. A pause would outlast the run that could lift it.
   * The cancel may be lost like any other, so call this in place of `tick` until it says that the vehicle has stopped.
   */
  shutDown(nowMs: number): boolean {
    this.#isShuttingDown = true;
    if (this.#pilot.order) this.#pilot.order.revoked = true;
    this.tick(nowMs);
    return this.#command === undefined || this.#pilot.isStill;
  }

  #letGo(): void {
    this.#command = this.#pilot.order = undefined;
    this.#pilot.brake.hurry();
  }

  #noteFault(command: Command): void {
    const { order, brake } = this.#pilot;
    const failure = order?.failure;
    if (failure) {
      this.#failures = { count: this.#failures.count + 1, why: failure.why };
      order.failure = undefined;
    }
    if (command.mode === "pause") this.#failures.count = 0;
    const { state } = this;
    const heldByOthers = state?.paused && brake.pause !== "own" && command.mode !== "pause";
    const cause =
      this.#surroundings.objection?.(command) ??
      (state && faultOf(state, this.#vehicle)) ??
      (heldByOthers ? "it is paused, and not by this bridge" : undefined) ??
      (failure?.dropped === false || this.#failures.count >= MOST_FAILURES ? this.#failures.why : undefined);
    // A fault that has passed stands until the fleet has answered it, so that none goes unseen.
    if (cause !== undefined) this.#fault = shortened(cause);
    else if (state && command.mode !== "drive") this.#fault = undefined;
  }

  #obeys(command: Command): boolean {
    const { state } = this;
    const { isStill, order, place } = this.#pilot;
    if (state === undefined) return false;
    if (command.mode === "pause") return isStill || (state.paused === true && !state.driving);
    if (command.mode !== "drive") return isStill;
    const toDrive = place.ahead(command).length;
    if (order?.echoed && !order.revoked) return order.ahead.length === toDrive;
    // Pose-ingest reads no report under an older route's number, and has to learn why this one is not driven.
    return isStill && (toDrive === 0 || this.#fault !== undefined || isObstructed(state));
  }

  #isResting(command: Command): boolean {
    const pilot = this.#pilot;
    const { at } = pilot.place;
    const { pose } = this.#contact;
    if (!pilot.isStill || !at || !pose || distance(pose, at) > RESTING_CELLS * command.grid.cellMetres) return false;
    if (this.#fault !== undefined) return true;
    return command.mode === "drive" ? pilot.place.ahead(command).length === 0 : pilot.berth(command) === undefined;
  }
}

/** A vehicle's text is of any length and script, and a report that is too large is dropped whole. */
function shortened(text: string): string {
  const plain = text.slice(0, LINK_LIMITS.faultCharacters).replace(/[\p{Cc}\p{Cs}]/gu, " ");
  const { read } = new TextEncoder().encodeInto(plain, new Uint8Array(LINK_LIMITS.faultCharacters));
  return plain.slice(0, read);
}
