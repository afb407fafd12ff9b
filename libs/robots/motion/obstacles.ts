import type { Point } from "../../core/grid/index.ts";
import { eachBeam, type FloorRules, type Laser } from "../link/index.ts";
import { alongLeg } from "./leg-controller.ts";
import { distance, distanceToLeg } from "./unicycle.ts";

/** A wall that the robot drives along seems to come this much nearer, since ranges are rounded. */
const ROUNDING_METRES = 0.002;

/** The points at which the beams of one scan were stopped. */
export class Obstacles {
  readonly #points: Point[] = [];
  readonly #radius: number;
  readonly #gap: number;
  readonly #lane: number;
  /** The points beside each leg, by the leg's end. Each is asked about many times a second. */
  readonly #beside = new WeakMap<Point, Point[]>();

  /** The robot is never further than `lane` from its leg. */
  constructor(laser: Laser, { radiusMetres, toleranceMetres }: FloorRules, lane: number) {
    const { x, y } = laser.pose;
    eachBeam(laser, (yaw, metres, hit) => {
      if (hit) this.#points.push({ x: x + metres * Math.cos(yaw), y: y + metres * Math.sin(yaw) });
    });
    this.#radius = radiusMetres;
    this.#gap = radiusMetres + toleranceMetres / 2;
    this.#lane = lane;
  }

  /** Whether a body would meet one on its way from `start` to the end of a leg. It may leave one that is too near already. */
  obstruct(from: Point, to: Point, start: Point): boolean {
    const beside =
      this.#beside.get(to) ?? this.#points.filter((point) => distanceToLeg(point, from, to) < this.#gap + this.#lane);
    this.#beside.set(to, beside);
    const nearest = beside.reduce((least, point) => Math.min(least, distance(start, point)), this.#gap);
    const gap = Math.max(nearest, this.#radius) - ROUNDING_METRES;
    return beside.some((point) => distanceToLeg(point, start, to) < gap && alongLeg(point, start, to) > 0);
  }
}
