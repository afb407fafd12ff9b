import type { Pose } from "../../core/grid/index.ts";
import { advance, distance, type Twist, wrapAngle } from "./unicycle.ts";

/** A sample further than this from the estimate is an outlier, unless the next few agree with it. */
const OUTLIER_CELLS = 0.3;
const OUTLIER_RADIANS = 0.8;
const SAMPLES_TO_AGREE = 4;

/** The time over which samples are averaged. */
const SMOOTHING_SECONDS = 0.25;

/** How far the robot may go without a sample that shows it moving. */
const BLIND_CELLS = 0.25;
const BLIND_RADIANS = 1;

const agree = (a: Pose, b: Pose, cellMetres: number): boolean =>
  distance(a, b) < OUTLIER_CELLS * cellMetres && Math.abs(wrapAngle(a.yaw - b.yaw)) < OUTLIER_RADIANS;

const isSame = (a: Pose, b: Pose | undefined): boolean => a.x === b?.x && a.y === b.y && a.yaw === b.yaw;

/** A robot's estimate of its own pose: dead reckoning from its commands, corrected by plausible samples. */
export class PoseEstimate {
  pose: Pose | undefined;
  #last: Pose | undefined;
  /** The last sample that was no outlier. */
  #lastTaken: Pose | undefined;
  #moving = false;
  #agreeing = 0;
  #samples = 0;
  #unseenSeconds = 0;
  #unseenMetres = 0;
  #unseenRadians = 0;

  observe(sample: Pose, cellMetres: number): void {
    if (!Number.isFinite(sample.x + sample.y + sample.yaw)) return;
    const last = this.#last;
    this.#last = sample;
    const repeated = isSame(sample, last) || isSame(sample, this.#lastTaken);
    // A frozen source repeats itself while the robot drives on. Only one at rest may be convinced by repeats.
    if (repeated && this.#unseenMetres + this.#unseenRadians > 0 && (this.#moving || this.#agreeing === 0)) return;
    if (this.pose !== undefined && !agree(sample, this.pose, cellMetres)) {
      this.#agreeing = this.#agreeing > 0 && agree(sample, last!, cellMetres) ? this.#agreeing + 1 : 1;
      if (this.#agreeing < SAMPLES_TO_AGREE) return;
      this.#samples = 0;
    }
    this.#lastTaken = sample;
    const gain = Math.max(1 / ++this.#samples, Math.min(1, this.#unseenSeconds / SMOOTHING_SECONDS));
    const { x, y, yaw } = this.pose ?? sample;
    this.pose = {
      x: x + gain * (sample.x - x),
      y: y + gain * (sample.y - y),
      yaw: wrapAngle(yaw + gain * wrapAngle(sample.yaw - yaw)),
    };
    this.#agreeing = this.#unseenSeconds = this.#unseenMetres = this.#unseenRadians = 0;
  }

  predict(twist: Twist, seconds: number): void {
    this.#unseenSeconds += seconds;
    this.#moving = twist.linear !== 0 || twist.angular !== 0;
    if (this.pose === undefined || !this.#moving) return;
    this.pose = advance(this.pose, twist, seconds);
    this.#unseenMetres += Math.abs(twist.linear) * seconds;
    this.#unseenRadians += Math.abs(twist.angular) * seconds;
  }

  isBlind(cellMetres: number): boolean {
    return this.#unseenMetres > BLIND_CELLS * cellMetres || this.#unseenRadians > BLIND_RADIANS;
  }
}
