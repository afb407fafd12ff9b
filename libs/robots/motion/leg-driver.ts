import type { Point, Pose } from "../../core/grid/index.ts";
import { type Command, eachBeam, type FloorRules, gaugeMetres, type Laser, type Waypoint } from "../link/index.ts";
import type { MotionLimits } from "./controller.ts";
import { alongLeg, steerAlong } from "./leg-controller.ts";
import type { Trail } from "./trail.ts";
import { distance, distanceToLeg, STILL, type Twist } from "./unicycle.ts";
import { LANE_GAUGES, sameCell } from "./waypoints.ts";

/** A waypoint is reached this share of the tolerance before it. */
const REACH_SHARE = 0.2;
/** A wall that the robot drives along seems to come this much nearer, since ranges are rounded. */
const ROUNDING_METRES = 0.002;

/** The follower's part in one floor mission: it counts legs, keeps to them, and stops for what the laser shows on them. */
export class LegDriver {
  /** The step number of the last waypoint reached, while that is on the route. */
  step: number | undefined;
  /** The latest scan. */
  laser: Laser | undefined;
  readonly #floor: FloorRules;
  readonly #limits: MotionLimits;
  readonly #trail: Trail;
  #at: Waypoint | undefined;
  #obstacles: Point[] = [];

  constructor(floor: FloorRules, limits: MotionLimits, trail: Trail) {
    this.#floor = floor;
    this.#limits = {
      ...limits,
      metresPerSecond: Math.min(limits.metresPerSecond, floor.topSpeed),
      radiansPerSecond: Math.min(limits.radiansPerSecond, floor.turnRate),
    };
    this.#trail = trail;
  }

  see(laser: Laser): void {
    const { x, y } = laser.pose;
    this.laser = laser;
    this.#obstacles = [];
    eachBeam(laser, (yaw, metres, hit) => {
      if (hit) this.#obstacles.push({ x: x + metres * Math.cos(yaw), y: y + metres * Math.sin(yaw) });
    });
  }

  /** Call this with each new command. After a halt, the route begins where the robot stands and not where it last arrived. */
  checkCount(command: Command, pose: Pose | undefined): void {
    const index = (this.step ?? Infinity) - command.step;
    const counted = command.route[index];
    const fits = counted && this.#at && sameCell(counted.cell, this.#at.cell);
    if (!fits || (pose && !this.#isOnLeg(command, index, pose))) this.step = undefined;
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
    const way = this.#clearWay(route.slice(index), pose);
    if (way.length < 2) return undefined;
    this.#trail.leave(this.step, route[index]!.cell);
    return steerAlong(way, pose, twist.linear, this.#floor.toleranceMetres, this.#limits);
  }

  #isOnLeg({ route, grid }: Command, index: number, pose: Pose): boolean {
    const from = route[index]!;
    const lane = LANE_GAUGES * gaugeMetres(grid.cellMetres, this.#floor);
    return distanceToLeg(pose, from, route[index + 1] ?? from) <= lane;
  }

  #arrives(command: Command, index: number, pose: Pose): boolean {
    const [from, to] = [command.route[index]!, command.route[index + 1]];
    if (to === undefined || !this.#isOnLeg(command, index, pose)) return false;
    if (!(alongLeg(pose, from, to) >= distance(from, to) - REACH_SHARE * this.#floor.toleranceMetres)) return false;
    this.#trail.leave(command.step + index, from.cell);
    this.#trail.reach(to.cell, command.number);
    [this.step, this.#at] = [command.step + index + 1, to];
    return true;
  }

  /** The waypoints up to the first leg on which the body would meet an obstacle. It may leave one that is too near already. */
  #clearWay(way: readonly Point[], pose: Pose): readonly Point[] {
    const { radiusMetres, toleranceMetres } = this.#floor;
    const { metresPerSecond, metresPerSecondSquared } = this.#limits;
    let gap = radiusMetres + toleranceMetres / 2;
    for (const obstacle of this.#obstacles) gap = Math.min(gap, distance(pose, obstacle));
    gap = Math.max(gap, radiusMetres) - ROUNDING_METRES;
    let metresToCheck = metresPerSecond * (1 + metresPerSecond / metresPerSecondSquared);
    for (let index = 1; index < way.length; index++) {
      const [from, to] = [index === 1 ? pose : way[index - 1]!, way[index]!];
      const length = distance(way[index - 1]!, to);
      // A route is outside input, and a leg without a length has no direction.
      if (metresToCheck < 0 || length === 0 || length === Infinity) return way.slice(0, index);
      if (this.#obstacles.some((point) => distanceToLeg(point, from, to) < gap && alongLeg(point, from, to) > 0))
        return way.slice(0, index);
      metresToCheck -= distance(from, to);
    }
    return way;
  }
}
