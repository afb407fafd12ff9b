import type { Cell, Point, Pose } from "../../core/grid/index.ts";
import { assert, BrokenInvariant } from "../../core/invariant/index.ts";
import { type Command, CommandFilter, type Laser, type Report, type Waypoint } from "../link/index.ts";
import { accelerate, brakingMetres, isWithin, type MotionLimits, steer } from "./controller.ts";
import { PoseEstimate } from "./estimate.ts";
import { LegDriver } from "./leg-driver.ts";
import { Trail } from "./trail.ts";
import { distance, distanceToLeg, STILL, type Twist } from "./unicycle.ts";
import { endOfStraight, isBarred, LANE_GAUGES, sameCell, waypointUnder } from "./waypoints.ts";

/** A waypoint is reached this near to its centre. */
const REACH_CELLS = 0.08;
/** The robot heads for a point this far ahead on its leg, which draws it back to the line. */
const AIM_CELLS = 0.5;

/** The 8 neighbours of a cell as the robot senses them now, or nothing when it cannot tell yet. */
type Sense = (cell: Cell) => string | undefined;

/** The length by which pose samples are judged. A pixel is too short for that: a robot passes one between two samples. */
const sampleScaleOf = ({ grid, floor }: Command): number =>
  floor === undefined ? grid.cellMetres : Math.max(2 * (floor.radiusMetres + floor.marginMetres), floor.topSpeed);

/**
 * The robot's side of the link: commands and poses in, twists and reports out. It has no clock.
 * Call `obey` with each command, `observe` with each pose, and `drive` at a steady rate of 10 Hz or more.
 * In a floor mission, call `see` with each laser scan too: without one it does not move.
 */
export class Follower {
  command: Command | undefined;
  /** The step number of the last waypoint reached, while that is on the route. */
  step: number | undefined;
  /** The last waypoint reached. */
  at: Waypoint | undefined;
  resting = false;
  twist: Twist = STILL;
  /** An invariant that broke. The robot stands still and reports it as a fault, until its next mission. */
  defect: string | undefined;
  readonly #limits: MotionLimits;
  readonly #sense: Sense;
  readonly #estimate = new PoseEstimate();
  #trail = new Trail();
  /** Only in a floor mission. */
  #legs: LegDriver | undefined;
  /** The waypoint for which it has left `at`. */
  #toward: Waypoint | undefined;
  /** The centre on which it is to halt. */
  #haltCell: Waypoint | undefined;
  #sample: Pose | undefined;
  #scan: Report["scan"];
  #fault: string | undefined;
  /** After a fault, the route is not driven until the robot has been told to halt. */
  #dropped = false;
  readonly #filter = new CommandFilter();

  constructor(limits: MotionLimits, sense: Sense) {
    this.#limits = limits;
    this.#sense = sense;
  }

  /** The smoothed pose by which it steers. */
  get pose(): Pose | undefined {
    return this.#estimate.pose;
  }

  /** Takes a command, unless it has a newer one. */
  obey(command: Command): void {
    const verdict = this.#filter.admit(command);
    if (verdict === "old" || verdict === "foreign") return;
    if (verdict === "first") {
      this.step = this.at = this.#toward = this.#haltCell = this.#scan = this.defect = undefined;
      this.#dropped = this.#fault !== undefined;
      this.#trail = new Trail();
      this.#legs = command.floor && new LegDriver(command.floor, command.grid.cellMetres, this.#limits, this.#trail);
    }
    this.command = command;
    this.resting = false;
    if (command.mode === "drive") this.#haltCell = undefined;
    if (this.#legs === undefined) return this.#findStep(command);
    this.#legs.checkCount(command, this.pose);
    this.step = this.#legs.step;
  }

  see(laser: Laser): void {
    this.#legs?.see(laser);
  }

  observe(sample: Pose): void {
    this.#sample = sample;
    // Samples are judged by the cell's size, which comes with the first command.
    if (this.command !== undefined) this.#estimate.observe(sample, sampleScaleOf(this.command));
  }

  /** Reports a fault and stops, or with `undefined` clears it. */
  setFault(why: string | undefined): void {
    this.#fault = why;
    if (why !== undefined) this.#dropped = true;
  }

  /** The twist for the next `seconds`. A broken invariant gives zero: a throw would leave the last twist in force. */
  drive(seconds: number): Twist {
    try {
      if (this.defect === undefined) return this.#nextTwist(seconds);
    } catch (error) {
      if (!(error instanceof BrokenInvariant)) throw error;
      this.defect = error.message;
    }
    this.resting = false;
    return (this.twist = STILL);
  }

  /** Call this in place of `drive` when the robot was stopped by other means. */
  standStill(): void {
    this.twist = STILL;
  }

  /** What to tell the fleet, with the latest sample as it came. There is nothing to tell before the first command. */
  report(stamp: number): Report | undefined {
    if (this.command === undefined) return undefined;
    const { mission, number: command } = this.command;
    const { step, resting } = this;
    const pose = this.#sample ?? null;
    const trail = this.command.mode === "drive" ? undefined : this.#trail.beyond(this.command);
    const fault = this.defect ?? this.#fault;
    if (this.#legs) return { mission, stamp, command, pose, step, resting, laser: this.#legs.laser, trail, fault };
    return { mission, stamp, command, pose, step, resting, scan: this.#scan, trail, fault };
  }

  #nextTwist(seconds: number): Twist {
    const { command, pose } = this;
    const lost = command === undefined || pose === undefined || this.#estimate.isBlind(sampleScaleOf(command));
    const wanted = lost ? undefined : this.#decide(command, pose);
    const twist = accelerate(this.twist, wanted ?? STILL, seconds, this.#limits);
    assert(isWithin(twist, this.#limits), "a velocity is finite and within the limits");
    this.resting = wanted === STILL && twist.linear === 0 && twist.angular === 0;
    this.#estimate.predict(twist, seconds);
    return (this.twist = twist);
  }

  /** `STILL` when it is where it should be, and nothing when it has to wait anywhere else. */
  #decide(command: Command, pose: Pose): Twist | undefined {
    if (this.#legs !== undefined) return this.#decideOnFloor(this.#legs, command, pose);
    const { mode, route, grid } = command;
    if (mode === "halt" && this.#fault === undefined) return this.#halt(command, pose);
    const at = this.at ?? this.#place(command, pose);
    this.#look(at);
    const lane = LANE_GAUGES * grid.cellMetres;
    const index = (this.step ?? Infinity) - command.step;
    const next = route[index + 1];
    if (mode !== "drive" || this.#dropped || next === undefined) {
      // A standing robot that is carried off takes the cell where it is put down for its own.
      if (distanceToLeg(pose, at, this.#toward ?? at) > lane) this.at = this.#toward = undefined;
      return this.#toward === undefined && distance(pose, at) <= lane ? STILL : undefined;
    }
    if (distanceToLeg(pose, at, next) > lane) return undefined;
    if (this.#scan === undefined || isBarred(this.#scan.neighbours, at, next, command.cutCorners)) return undefined;

    const length = distance(at, next);
    // A route is outside input, and a leg without a length has no direction.
    if (sameCell(at.cell, next.cell) || length === 0 || length === Infinity) return undefined;
    assert(index >= 0 && sameCell(route[index]!.cell, at.cell), "a robot sets off only from a cell of its grant");
    this.#toward = next;
    this.#trail.leave(command.step + index, at.cell);
    const along = ((pose.x - at.x) * (next.x - at.x) + (pose.y - at.y) * (next.y - at.y)) / length;
    const end = route[endOfStraight(route, index)]!;
    const reach = REACH_CELLS * grid.cellMetres;
    if (along >= length - reach) {
      this.step = command.step + index + 1;
      this.#trail.reach(next.cell, command.number);
      this.#reach(next);
      // One report must show each arrival, so the next leg waits for the next call.
      return end === next ? undefined : this.twist;
    }
    const ahead = along + AIM_CELLS * grid.cellMetres;
    const aim: Point = {
      x: at.x + ((next.x - at.x) * ahead) / length,
      y: at.y + ((next.y - at.y) * ahead) / length,
    };
    const metresLeft = distance(at, end) - along;
    const wanted = steer(pose, aim, metresLeft - distance(pose, aim), this.#limits);
    assert(brakingMetres(wanted, this.#limits) <= metresLeft, "a robot aims to stop within its grant");
    return wanted;
  }

  #decideOnFloor(legs: LegDriver, command: Command, pose: Pose): Twist | undefined {
    if (command.mode === "halt" && this.#fault === undefined) this.#dropped = false;
    const wanted = legs.decide(command, command.mode === "drive" && !this.#dropped, pose, this.twist);
    this.step = legs.step;
    return wanted;
  }

  #halt(command: Command, pose: Pose): Twist | undefined {
    const { cellMetres } = command.grid;
    this.#dropped = false;
    if (this.at !== undefined) this.#look(this.at);
    if (this.#haltCell !== undefined && distance(pose, this.#haltCell) > cellMetres) this.#haltCell = undefined;
    const haltCell = (this.#haltCell ??= this.#chooseHaltCell(command, pose));
    const arrived = haltCell === this.at && this.#toward === undefined;
    // Once it is there, noise does not set it off again.
    if (distance(pose, haltCell) <= (arrived ? 2 : 1) * REACH_CELLS * cellMetres) {
      if (haltCell === this.#toward && this.step !== undefined) this.step++;
      if (haltCell === this.#toward) this.#trail.reach(haltCell.cell, command.number);
      this.#reach(haltCell);
      this.#findStep(command);
      return STILL;
    }
    // Past the middle of a diagonal, the corners lie behind it.
    const barred = haltCell === this.#toward && this.#scan && isBarred(this.#scan.neighbours, this.at!, haltCell, true);
    if (!barred) return steer(pose, haltCell, 0, this.#limits);
    this.#haltCell = this.at;
    return undefined;
  }

  /** The nearer end of its leg, or the cell under it when it is on none. */
  #chooseHaltCell(command: Command, pose: Pose): Waypoint {
    const { at } = this;
    const toward = this.#toward ?? at;
    if (at && toward && distanceToLeg(pose, at, toward) <= LANE_GAUGES * command.grid.cellMetres)
      return distance(pose, toward) < distance(pose, at) ? toward : at;
    this.#toward = undefined;
    return waypointUnder(command, pose);
  }

  #place(command: Command, pose: Pose): Waypoint {
    const under = waypointUnder(command, pose);
    this.#reach(under);
    this.#findStep(command);
    return under;
  }

  #reach(waypoint: Waypoint): void {
    this.at = waypoint;
    this.#toward = undefined;
    this.#look(waypoint);
  }

  #look({ cell }: Waypoint): void {
    const neighbours = this.#sense(cell);
    const same = this.#scan !== undefined && sameCell(this.#scan.cell, cell);
    if (neighbours === undefined) this.#scan = same ? this.#scan : undefined;
    else if (!same || neighbours !== this.#scan?.neighbours) this.#scan = { cell, neighbours };
  }

  /** A route may pass a cell twice, so the robot keeps its own count for as long as that fits. */
  #findStep({ route, step }: Command): void {
    const { at } = this;
    if (at === undefined) return;
    const counted = this.step === undefined ? undefined : route[this.step - step];
    if (counted !== undefined && sameCell(counted.cell, at.cell)) return;
    const index = route.findIndex(({ cell }) => sameCell(cell, at.cell));
    this.step = index < 0 ? undefined : step + index;
  }
}
