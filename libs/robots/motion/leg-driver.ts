import type { Point, Pose } from "../../core/grid/index.ts";
import { type Command, type FloorRules, gaugeMetres, type Laser, type Waypoint } from "../link/index.ts";
import type { MotionLimits } from "./controller.ts";
import { alongLeg, steerAlong } from "./leg-controller.ts";
import { Obstacles } from "./obstacles.ts";
import type { Trail } from "./trail.ts";
import { distance, distanceToLeg, STILL, type Twist } from "./unicycle.ts";
import { LANE_GAUGES, sameCell } from "./waypoints.ts";

/** A waypoint is reached this share of the tolerance before it. */
const REACH_SHARE = 0.2;

/** The follower's part in one floor mission: it counts legs, keeps to them, and stops for what the laser shows on them. */
export class LegDriver {
  /** The step number of the last waypoint reached, while that is on the route. */
  step: number | undefined;
  /** The latest scan. */
  laser: Laser | undefined;
  readonly #floor: FloorRules;
  readonly #limits: MotionLimits;
  readonly #trail: Trail;
  readonly #lane: number;
  #at: Waypoint | undefined;
  /** The leg on which it last drove, until it arrives, and the command that it drove under. */
  #unfinished: { readonly from: Point; readonly to: Point; readonly command: number } | undefined;
  #obstacles: Obstacles | undefined;

  constructor(floor: FloorRules, cellMetres: number, limits: MotionLimits, trail: Trail) {
    this.#lane = LANE_GAUGES * gaugeMetres(cellMetres, floor);
    this.#floor = floor;
    this.#limits = {
      ...limits,
      metresPerSecond: Math.min(limits.metresPerSecond, floor.topSpeed),
      radiansPerSecond: Math.min(limits.radiansPerSecond, floor.turnRate),
    };
    this.#trail = trail;
  }

  see(laser: Laser): void {
    this.laser = laser;
    this.#obstacles = new Obstacles(laser, this.#floor, this.#lane);
  }

  /** Call this with each new command. After a halt, the route begins where the robot stands and not where it last arrived. */
  checkCount(command: Command, pose: Pose | undefined): void {
    const index = (this.step ?? Infinity) - command.step;
    const counted = command.route[index];
    const fits = counted && this.#at && sameCell(counted.cell, this.#at.cell);
    if (!fits || (pose && !this.#isOnOrPast(command, index, pose))) this.step = undefined;
  }

  /** `STILL` when it is to stand until the next command, and nothing when it has to wait. */
  decide(command: Command, mayDrive: boolean, pose: Pose, twist: Twist): Twist | undefined {
    const { route } = command;
    // To take up the count on a later leg would claim legs that the robot may not have driven.
    if (this.step === undefined && this.#isOnLeg(command, 0, pose)) [this.step, this.#at] = [command.step, route[0]];
    if (this.step === undefined) return mayDrive ? undefined : STILL;
    let index = this.step - command.step;
    // A robot that is braking may still pass a waypoint.
    if ((mayDrive || twist.linear > 0) && this.#arrives(command, index, pose)) index++;
    if (!mayDrive || index === route.length - 1) return STILL;
    if (this.laser === undefined || !this.#isOnLeg(command, index, pose)) return undefined;
    const way = this.#clearWay(command, index, pose);
    if (way.length < 2) return undefined;
    this.#leave(this.step, route[index]!);
    this.#unfinished = { from: way[0]!, to: way[1]!, command: command.number };
    return steerAlong(way, pose, twist.linear, this.#floor.toleranceMetres, this.#limits);
  }

  /** A route that begins on the leg that the robot left unfinished goes on with its trail. */
  #leave(step: number, from: Waypoint): void {
    const leg = this.#unfinished;
    if (leg && distanceToLeg(from, leg.from, leg.to) <= this.#lane) this.#trail.stopShort(step, from.cell, leg.command);
    this.#unfinished = undefined;
    this.#trail.leave(step, from.cell);
  }

  #isOnLeg({ route }: Command, index: number, pose: Pose): boolean {
    const from = route[index]!;
    return distanceToLeg(pose, from, route[index + 1] ?? from) <= this.#lane;
  }

  /** A fast robot is well on to the next leg by the time that it sees its arrival. */
  #isOnOrPast(command: Command, index: number, pose: Pose): boolean {
    return (
      this.#isOnLeg(command, index, pose) ||
      (index + 1 < command.route.length && this.#isOnLeg(command, index + 1, pose))
    );
  }

  #arrives(command: Command, index: number, pose: Pose): boolean {
    const [from, to] = [command.route[index]!, command.route[index + 1]];
    if (to === undefined || !this.#isOnOrPast(command, index, pose)) return false;
    if (!(alongLeg(pose, from, to) >= distance(from, to) - REACH_SHARE * this.#floor.toleranceMetres)) return false;
    this.#leave(command.step + index, from);
    this.#trail.reach(to.cell, command.number);
    [this.step, this.#at] = [command.step + index + 1, to];
    return true;
  }

  /** The route from `index` on, as far as it bears on the speed, and up to the first leg that is obstructed. */
  #clearWay(command: Command, index: number, pose: Pose): Point[] {
    const { route } = command;
    const { metresPerSecond, metresPerSecondSquared } = this.#limits;
    const way: Point[] = [route[index]!];
    let metresToCheck = metresPerSecond * (1 + metresPerSecond / metresPerSecondSquared);
    for (const to of route.slice(index + 1)) {
      const from = way.at(-1)!;
      const start = way.length === 1 ? pose : from;
      const length = distance(from, to);
      // A route is outside input, and a leg without a length has no direction.
      if (metresToCheck < 0 || length === 0 || length === Infinity) break;
      if (this.#obstacles!.obstruct(from, to, start)) break;
      way.push(to);
      metresToCheck -= distance(start, to);
    }
    return way;
  }
}
