import type { Cell, Pose } from "../../libs/core/grid/index.ts";
import { type Command, GRID_MISSIONS_ONLY, type Report } from "../../libs/robots/link/index.ts";
import { Follower, sameCell, STILL, type Twist } from "../../libs/robots/motion/index.ts";
import {
  blockAround,
  type Body,
  type LaserScan,
  ScanMemory,
  sweepOf,
  virtualScan,
  withVirtual,
} from "../../libs/robots/sensing/index.ts";
import { type Fleet, type RosRobot, whyUnfit } from "../../libs/storage/fleet-file/index.ts";

/** Commands come about every second. A broker that hangs shows here long before its connection is given up. */
const COMMANDS_STALE_MS = 3000;
/** A laser that is silent for this long is reported as a fault, so that the robot's work goes to others. */
const LASER_FAULT_MS = 5000;
/** After a stall of the process, the speed does not jump. */
const LONGEST_STEP_SECONDS = 0.25;
const REPORT_MS = { moving: 100, resting: 500 };

/** Which of the two connections are up. */
interface Links {
  readonly broker: boolean;
  readonly wheels: boolean;
}

function showsNewObstacle(before: Report["scan"], after: Report["scan"]): boolean {
  if (before === undefined || after === undefined || !sameCell(before.cell, after.cell)) return false;
  return Array.from(after.neighbours).some((seen, way) => seen === "#" && before.neighbours[way] !== "#");
}

/** Decides one robot's velocity, and above all when that must be zero. Time is passed in, from a steady clock. */
export class VelocityControl {
  /** Why it is held still, whatever it is commanded. */
  hold: string | undefined;
  readonly #fleet: Fleet;
  readonly #robot: RosRobot;
  readonly #follower: Follower;
  readonly #scanMemory = new ScanMemory();
  /** The latest pose, until the follower has had it. */
  #sample: Pose | undefined;
  #poseMs = -Infinity;
  #scanMs = -Infinity;
  #commandMs = -Infinity;
  #joinedMs = 0;
  #drivenMs: number | undefined;
  #lastSent: { readonly report: Report; readonly atMs: number } | undefined;

  constructor(fleet: Fleet, robot: RosRobot) {
    this.#fleet = fleet;
    this.#robot = robot;
    const { speed, acceleration, turnRate, turnAcceleration } = robot.limits;
    const limits = {
      metresPerSecond: speed,
      metresPerSecondSquared: acceleration,
      radiansPerSecond: turnRate,
      radiansPerSecondSquared: turnAcceleration,
    };
    this.#follower = new Follower(limits, (cell) => this.#sense(cell));
  }

  get inMission(): boolean {
    return (this.#follower.command?.mode ?? "end") !== "end";
  }

  obey(command: Command, nowMs: number): void {
    const follower = this.#follower;
    const before = follower.command?.mission;
    // A fault of the last mission must not cancel the first route of the next.
    if (command.mission !== before) follower.setFault(undefined);
    follower.obey(command);
    if (follower.command?.mission === command.mission) this.#commandMs = nowMs;
    if (follower.command?.mission !== before) {
      this.#joinedMs = nowMs;
      this.#scanMemory.forget();
    }
    follower.setFault(this.#fault(nowMs));
  }

  observe(pose: Pose, nowMs: number): void {
    this.#sample = pose;
    this.#poseMs = nowMs;
  }

  scan(scan: LaserScan, others: readonly Body[], nowMs: number): void {
    this.#scanMs = nowMs;
    const { laser, radius } = this.#robot;
    const { pose } = this.#follower;
    if (laser && pose && this.inMission && this.#hasPose(nowMs))
      this.#scanMemory.take(sweepOf(scan, laser, { ...pose, radius }, others), nowMs);
  }

  /** Call this at 10 Hz or more. Every stop but the planned ones is at once, beyond the limit on acceleration. */
  drive(nowMs: number, links: Links): Twist {
    const follower = this.#follower;
    const seconds = Math.min((nowMs - (this.#drivenMs ?? nowMs)) / 1000, LONGEST_STEP_SECONDS);
    this.#drivenMs = nowMs;
    if (this.#sample) follower.observe(this.#sample);
    this.#sample = undefined;
    const fault = this.#fault(nowMs);
    follower.setFault(fault);
    this.hold = this.inMission ? (this.#missingInput(nowMs, links) ?? fault ?? follower.defect) : undefined;
    const { command } = follower;
    if (command === undefined || !this.inMission || this.hold !== undefined) {
      follower.standStill();
      return STILL;
    }
    // A paused follower is still driven, since that is when it finds its cell and looks round.
    if (command.mode === "pause") follower.standStill();
    const before = follower.report(nowMs)?.scan;
    follower.drive(seconds);
    if (showsNewObstacle(before, follower.report(nowMs)?.scan)) follower.standStill();
    this.#scanMemory.noteMotion(follower.twist, command.grid.cellMetres, nowMs);
    return follower.twist;
  }

  /** The report that is due, if any. */
  report(nowMs: number): Report | undefined {
    const whole = this.inMission ? this.#follower.report(nowMs) : undefined;
    if (whole === undefined) return undefined;
    const report = this.#hasPose(nowMs) ? whole : { ...whole, pose: null };
    const last = this.#lastSent;
    const isNews = (["command", "step", "resting", "scan", "fault"] as const).some(
      (key) => report[key] !== last?.report[key],
    );
    if (last && !isNews && nowMs - last.atMs < (report.resting ? REPORT_MS.resting : REPORT_MS.moving))
      return undefined;
    this.#lastSent = { report, atMs: nowMs };
    return report;
  }

  #hasPose(nowMs: number): boolean {
    return nowMs - this.#poseMs <= this.#robot.pose.staleSeconds * 1000;
  }

  #missingInput(nowMs: number, links: Links): string | undefined {
    const { pose, laser, velocity } = this.#robot;
    if (!links.broker) return "the broker is lost";
    if (nowMs - this.#commandMs > COMMANDS_STALE_MS) return "no commands come";
    if (!this.#hasPose(nowMs)) return `no fresh pose comes on ${pose.topic}`;
    if (laser && nowMs - this.#scanMs > laser.staleSeconds * 1000) return `no fresh scan comes on ${laser.topic}`;
    return links.wheels ? undefined : `nothing takes the velocity on ${velocity.topic}`;
  }

  #fault(nowMs: number): string | undefined {
    const { command } = this.#follower;
    const { laser } = this.#robot;
    if (command === undefined) return undefined;
    if (command.floor !== undefined) return GRID_MISSIONS_ONLY;
    const isBlind = laser && nowMs - Math.max(this.#scanMs, this.#joinedMs) > LASER_FAULT_MS;
    return whyUnfit(this.#fleet, this.#robot, command) ?? (isBlind ? `no scan comes on ${laser.topic}` : undefined);
  }

  #sense(cell: Cell): string | undefined {
    const block = blockAround(cell, this.#follower.command!);
    const virtual = virtualScan(this.#fleet.obstacles, block);
    if (this.#robot.laser === undefined) return virtual;
    const sensed = this.#scanMemory.look(block);
    return sensed && withVirtual(sensed, virtual);
  }
}
