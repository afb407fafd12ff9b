import { type Area, inCells, type Pose } from "../../libs/core/grid/index.ts";
import type { Noise } from "../../libs/nats/simulator-worlds/index.ts";
import type { Laser } from "../../libs/robots/link/index.ts";

export type Random = () => number;

/** Mulberry32, begun from the seed and the name, so that one robot's numbers do not depend on another's. */
export function randomOf(seed: number, name: string): Random {
  let state = seed | 0;
  for (const character of name) state = Math.imul(state ^ character.codePointAt(0)!, 0x9e3779b1) + 1;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

const GAP_MS = 500;
const FREEZE_MS = 1000;

/** Measures a true pose, as badly as it is told to. The noise's lengths are in the cells of `area`. */
export class PoseSensor {
  frozenUntilMs = 0;
  gapUntilMs = 0;
  readonly #noise: Noise;
  readonly #area: Area;
  readonly #random: Random;
  #last: Pose | undefined;
  #side = 1;

  constructor(noise: Noise, area: Area, random: Random) {
    this.#noise = noise;
    this.#area = area;
    this.#random = random;
  }

  sample(truth: Pose, nowMs: number): Pose | undefined {
    const noise = this.#noise;
    if (this.#happens(noise.gapShare)) this.gapUntilMs = nowMs + GAP_MS;
    if (this.#happens(noise.freezeShare)) this.frozenUntilMs = Math.max(this.frozenUntilMs, nowMs + FREEZE_MS);
    if (nowMs < this.gapUntilMs) return undefined;
    if (nowMs < this.frozenUntilMs && this.#last) return this.#last;
    if (this.#happens(noise.nanShare)) return { x: NaN, y: truth.y, yaw: NaN };
    if (this.#happens(noise.wildShare))
      return this.#shifted(truth, 10 * this.#random() - 5, 10 * this.#random() - 5, 6 * this.#random());
    const { positionCells = 0, yawRadians = 0, edgeJitterCells = 0 } = noise;
    if (positionCells + yawRadians + edgeJitterCells === 0) return (this.#last = truth);
    const { x, y } = inCells(this.#area, truth);
    this.#side = -this.#side;
    const error = (along: number): number =>
      positionCells * this.#normal() +
      (0.5 - Math.abs(along - Math.round(along)) < edgeJitterCells ? this.#side * edgeJitterCells : 0);
    return (this.#last = this.#shifted(truth, error(x), error(y), yawRadians * this.#normal()));
  }

  /** Misplaces a true scan. Matching a scan to the walls leaves less error of yaw: at full range, what it is over one cell. */
  place(laser: Laser): Laser {
    const { positionCells = 0, yawRadians = 0 } = this.#noise;
    if (positionCells + yawRadians === 0) return laser;
    const { cellMetres } = this.#area;
    const radians = (yawRadians * this.#normal() * cellMetres) / laser.rangeMax;
    const pose = this.#shifted(laser.pose, positionCells * this.#normal(), positionCells * this.#normal(), radians);
    return { ...laser, pose, errorMetres: 3 * Math.hypot(positionCells, yawRadians) * cellMetres };
  }

  #happens(share: number | undefined): boolean {
    return share !== undefined && this.#random() < share;
  }

  #normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.#random())) * Math.cos(2 * Math.PI * this.#random());
  }

  #shifted(pose: Pose, xCells: number, yCells: number, radians: number): Pose {
    return { ...shift(this.#area, pose, xCells, yCells), yaw: pose.yaw + radians };
  }
}

/** The pose, moved along the grid's axes. */
export function shift({ cellMetres, origin }: Area, pose: Pose, xCells: number, yCells: number): Pose {
  const cos = Math.cos(origin.yaw) * cellMetres;
  const sin = Math.sin(origin.yaw) * cellMetres;
  return { x: pose.x + xCells * cos - yCells * sin, y: pose.y + xCells * sin + yCells * cos, yaw: pose.yaw };
}
