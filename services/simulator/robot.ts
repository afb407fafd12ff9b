import {
  type Area,
  centreOf,
  formatCell,
  type Grid,
  inCells,
  isFree,
  type Point,
  type Pose,
} from "../../libs/core/grid/index.ts";
import { scanAt } from "../../libs/deciders/simulation/index.ts";
import type { Noise } from "../../libs/nats/simulator-worlds/index.ts";
import { type Command, type FloorRules, gaugeMetres, type Report } from "../../libs/robots/link/index.ts";
import {
  advance,
  brakingMetres,
  Follower,
  type MotionLimits,
  STILL,
  type Twist,
} from "../../libs/robots/motion/index.ts";
import { laserAt, obstacleUnder } from "./body.ts";
import { DelayLine } from "./delay-line.ts";
import { PoseSensor, type Random, randomOf } from "./noise.ts";

export const TICK_MS = 50;

/** A robot with exact poses keeps to its lane at this time step too. */
export const EXACT_TICK_MS = 200;

/** The radius of a simulated robot's body on a grid. */
export const RADIUS_CELLS = 0.25;

const limitsFor = (cellMetres: number): MotionLimits => ({
  metresPerSecond: cellMetres,
  metresPerSecondSquared: 4 * cellMetres,
  radiansPerSecond: 2.5,
  radiansPerSecondSquared: 12,
});

/** On a floor, a robot gets from rest to either of its top speeds in this time. */
const SPEED_UP_SECONDS = 0.25;

const limitsOn = ({ topSpeed, turnRate }: FloorRules): MotionLimits => ({
  metresPerSecond: topSpeed,
  metresPerSecondSquared: topSpeed / SPEED_UP_SECONDS,
  radiansPerSecond: turnRate,
  radiansPerSecondSquared: turnRate / SPEED_UP_SECONDS,
});

/** A body may graze by this much, since a mission without a margin plans for it to. */
const GRAZE_METRES = 0.001;

const WRONG_CLOCKS_MS = [0, 1.8e12 - 3.6e6, 1.8e12 + 3.6e6];

export interface RobotSetting {
  readonly name: string;
  /** The ground truth. The robot sees changes to it at once. */
  readonly grid: Grid;
  readonly seed: number;
  readonly noise?: Noise | undefined;
  /** It breaks down for good on the cell of this step. */
  readonly failsAtStep?: number | undefined;
  /** Its stamps count on from here, so that they can follow those of an earlier simulator. */
  readonly firstStamp?: number | undefined;
  /** The name of another robot whose centre is nearer than `cells` to a place, if any. */
  readonly robotNear?: ((place: Point, cells: number) => string | undefined) | undefined;
}

/** A unicycle with a pose sensor and a scanner, on its own clock. All that it knows of a mission comes as commands. */
export class SimulatedRobot {
  /** The truth. */
  pose: Pose;
  /** Its wheels do not turn. */
  stuck = false;
  readonly area: Area;
  /** Only in a floor mission. */
  readonly floor: FloorRules | undefined;
  /** Of its body, in cells. */
  readonly radius: number;
  readonly follower: Follower;
  readonly sensor: PoseSensor;
  readonly #setting: RobotSetting;
  readonly #noise: Noise;
  readonly #random: Random;
  readonly #commands = new DelayLine<Command>();
  readonly #samples = new DelayLine<Pose>();
  readonly #reports = new DelayLine<Report>();
  #nowMs = 0;
  #busyUntilMs = 0;
  #told: Report | undefined;
  /** Where the laser last scanned, unless the world has changed since. */
  #scannedAt: Pose | undefined;
  #hasCrashed = false;

  /** It appears where the command has it. */
  constructor(setting: RobotSetting, { route: [{ cell, x, y }], grid, floor }: Command) {
    const frame = { width: setting.grid.width, height: setting.grid.height, cellMetres: grid.cellMetres };
    const offset = centreOf({ ...frame, origin: { x: 0, y: 0, yaw: grid.yaw } }, cell);
    this.area = { ...frame, origin: { x: x - offset.x, y: y - offset.y, yaw: grid.yaw } };
    this.pose = { x, y, yaw: grid.yaw };
    this.#setting = setting;
    this.#noise = setting.noise ?? {};
    this.#random = randomOf(setting.seed, setting.name);
    this.floor = floor;
    this.radius = floor ? floor.radiusMetres / grid.cellMetres : RADIUS_CELLS;
    const gauges = { ...this.area, cellMetres: gaugeMetres(grid.cellMetres, floor) };
    this.sensor = new PoseSensor(this.#noise, gauges, this.#random);
    this.follower = new Follower(floor ? limitsOn(floor) : limitsFor(grid.cellMetres), (around) =>
      isFree(setting.grid, around[0], around[1]) ? scanAt(setting.grid, around) : undefined,
    );
    if (!isFree(setting.grid, ...cell)) this.follower.setFault("it was put on a blocked cell");
  }

  /** Where its centre is, in cells. */
  get place(): Point {
    return inCells(this.area, this.pose);
  }

  /** How near to its centre an obstacle may appear without being run into, in cells. */
  get room(): number {
    const { floor, follower } = this;
    if (floor === undefined) return this.radius;
    return (
      this.radius + (floor.toleranceMetres + brakingMetres(follower.twist, limitsOn(floor))) / this.area.cellMetres
    );
  }

  /** Whether more ticks would change anything. */
  get isBusy(): boolean {
    return this.#nowMs <= this.#busyUntilMs || !this.#reports.isEmpty;
  }

  receive(command: Command): void {
    const [first, ...granted] = command.route;
    const left = Math.max((this.#setting.failsAtStep ?? Infinity) - command.step, 0);
    const drivable: Command =
      left < granted.length ? { ...command, route: [first, ...granted.slice(0, left)] } : command;
    this.#commands.put(drivable, this.#nowMs + (this.#noise.delayMs ?? 0));
    this.#stayBusy();
  }

  /** Lets time pass. It reports whatever is news, and anything at all when `mustReport` is set. */
  tick(ms: number, mustReport: boolean, send: (report: Report) => void): void {
    const { follower } = this;
    const nowMs = this.#nowMs;
    const lateMs = nowMs + (this.#noise.delayMs ?? 0);
    for (let command; (command = this.#commands.take(nowMs));) follower.obey(command);
    const sample = this.sensor.sample(this.pose, nowMs);
    if (sample && lateMs > nowMs) this.#samples.put(sample, lateMs);
    else if (sample) follower.observe(sample);
    for (let due; (due = this.#samples.take(nowMs));) follower.observe(due);

    const mustScan = this.floor !== undefined && follower.command !== undefined && this.#scannedAt === undefined;
    if (mustScan) this.#scan();

    const { step } = follower;
    const twist = follower.drive(ms / 1000);
    const moving = twist.linear !== 0 || twist.angular !== 0;
    if (moving) this.#moveTo(advance(this.pose, this.#slipped(twist), ms / 1000));
    else if (mustScan) this.#moveTo(this.pose);
    if (moving || step !== follower.step) this.#stayBusy();
    this.#breakDownIfDue();

    let report = follower.report(this.#stamp());
    if (report && sample && (mustReport || this.#isNews(report))) {
      // One scan shows a whole leg, so scans between reports would cost time and change nothing.
      if (this.floor && this.#scannedAt !== this.pose) {
        this.#scan();
        report = follower.report(report.stamp)!;
      }
      const overtaken = this.#random() < (this.#noise.reorderShare ?? 0);
      this.#reports.put(report, lateMs + (overtaken ? 5 * TICK_MS * this.#random() : 0));
      this.#told = report;
    }
    for (let due; (due = this.#reports.take(nowMs));) send(due);
    this.#nowMs += ms;
  }

  #scan(): void {
    this.follower.see(this.sensor.place(laserAt(this.#setting.grid, this.area, this.pose, this.floor!.senseMetres)));
    this.#scannedAt = this.pose;
  }

  /** On a floor, a body that touches anything stops dead for good. */
  #moveTo(pose: Pose): void {
    const touched = this.floor && this.#touchedAt(inCells(this.area, pose));
    if (touched === undefined) return void (this.pose = pose);
    this.stuck = this.#hasCrashed = true;
    this.follower.standStill();
    this.follower.setFault(`its body touched ${touched}`);
  }

  #touchedAt(place: Point): string | undefined {
    const radius = this.radius - GRAZE_METRES / this.area.cellMetres;
    const obstacle = obstacleUnder(this.#setting.grid, place, radius);
    return obstacle ? `the obstacle on ${formatCell(obstacle)}` : this.#setting.robotNear?.(place, 2 * radius);
  }

  #isNews(report: Report): boolean {
    const told = this.#told;
    if (told === undefined || told.step !== report.step || told.scan !== report.scan) return true;
    if (told.fault !== report.fault || told.laser !== report.laser) return true;
    const answers = report.resting && (told.command !== report.command || !told.resting);
    return answers && this.follower.command?.mode !== "drive";
  }

  #breakDownIfDue(): void {
    const { follower } = this;
    const due = (follower.step ?? -1) >= (this.#setting.failsAtStep ?? Infinity);
    const awaited = follower.command?.mode === "pause" && follower.step === 0;
    if (due && follower.resting && !awaited && !this.#hasCrashed) follower.setFault("simulated failure");
  }

  /** The world changed, and it may have to act on that. */
  wake(): void {
    this.#scannedAt = undefined;
    this.#stayBusy();
  }

  #stayBusy(): void {
    this.#busyUntilMs = this.#nowMs + (this.#noise.delayMs ?? 0) + EXACT_TICK_MS;
  }

  #stamp(): number {
    if (!this.#noise.wrongClocks) return (this.#told?.stamp ?? this.#setting.firstStamp ?? 0) + 1;
    return WRONG_CLOCKS_MS[Math.floor(this.#nowMs / 60_000 + this.#setting.seed) % 3]! + this.#nowMs;
  }

  #slipped(twist: Twist): Twist {
    const { slipShare } = this.#noise;
    if (this.stuck) return STILL;
    if (!slipShare) return twist;
    const halfTrack = this.radius * this.area.cellMetres;
    const left = (twist.linear - twist.angular * halfTrack) * (1 - slipShare * this.#random());
    const right = (twist.linear + twist.angular * halfTrack) * (1 - slipShare * this.#random());
    return { linear: (left + right) / 2, angular: (right - left) / (2 * halfTrack) };
  }
}
