import { type Area, type Cell, cellAt, contains, inCells, type Point, type Pose } from "../../core/grid/index.ts";
import type { MissionState, Robot } from "../../mission/state/index.ts";
import { gaugeMetres, type Report } from "../link/index.ts";
import { distance, distanceToLeg, sameCell, wrapAngle } from "../motion/index.ts";
import { cellOf } from "./places.ts";

// Lengths are in gauges: see `gaugeMetres`.

/** A pose this near to where the robot says it is confirms the report. */
const CONFIRM_GAUGES = 0.3;
/** A pose this far from it is off the route. The gap between the two keeps noise from deciding. */
export const OFF_ROUTE_GAUGES = 0.45;
/** Fewer samples than this may be noise. */
const SAMPLES_TO_BELIEVE = 4;
const PROGRESS_GAUGES = 0.25;
const PROGRESS_RADIANS = 0.6;

/** Samples in a row that agree with their first. */
interface Streak {
  readonly pose: Pose;
  readonly sinceMs: number;
  samples: number;
  untilMs: number;
}

function extend(streak: Streak | undefined, pose: Pose, nowMs: number, agrees: (first: Pose) => boolean): Streak {
  if (streak === undefined || !agrees(streak.pose)) return { pose, sinceMs: nowMs, untilMs: nowMs, samples: 1 };
  streak.samples++;
  streak.untilMs = nowMs;
  return streak;
}

/** Not a spread, since V8 is slow to add a field to a spread object, and then slow to read the result. */
function poseInCells(area: Area, pose: Pose): Pose {
  const { x, y } = inCells(area, pose);
  return { x, y, yaw: pose.yaw };
}

const lasts = (streak: Streak | undefined, ms: number): boolean =>
  streak !== undefined && streak.samples >= SAMPLES_TO_BELIEVE && streak.untilMs - streak.sinceMs >= ms;

/** What one robot's reports have shown. Poses here are in cells, and a cell's centre is at its own coordinates. */
export class Evidence {
  /** The latest report, and its pose. */
  report: Report | undefined;
  pose: Pose | undefined;
  /** Whether that pose confirms the step that the report claims. */
  confirmed = false;
  /** How many cells a gauge is. */
  gauge = 1;
  heardMs: number;
  /** When it last moved by more than noise, or had no need to. */
  progressMs: number;
  /** The highest step that was both claimed and confirmed. */
  reached = -1;
  /** By step, for the steps that are not behind the log. On a floor it is "" for each step at which a laser scan came. */
  readonly scans = new Map<number, string>();
  /** Unlike `pose`, it outlasts a report that has no pose. */
  #lastPose: Pose | undefined;
  #progressPose: Pose | undefined;
  #confirmedPose: Pose | undefined;
  #offRoute: Streak | undefined;
  #identical: Streak | undefined;
  #steady: Streak | undefined;
  #moved = 0;

  constructor(nowMs: number) {
    this.heardMs = this.progressMs = nowMs;
  }

  /** The robot's route was taken back, so step numbers will be used again. */
  forgetRoute(): void {
    this.reached = -1;
    this.scans.clear();
    this.confirmed = false;
    this.#offRoute = undefined;
  }

  /** Nothing is expected of the robot now, so standing still is no fault. */
  resetProgress(nowMs: number): void {
    this.progressMs = nowMs;
    this.#identical = undefined;
  }

  take(state: MissionState, robot: Robot, report: Report, nowMs: number): void {
    this.gauge = gaugeMetres(state.area.cellMetres, state.created.floor) / state.area.cellMetres;
    const first = Math.max(robot.step, 0);
    const index = report.step === undefined ? undefined : report.step - first;
    if (index !== undefined && index < 0) return;
    const cellOn = (place: number): number | undefined => (place === 0 ? robot.cell : robot.granted[place - 1]);
    const pointOn = (place: number): Point => {
      const [x, y] = cellAt(state.area, cellOn(Math.min(place, robot.granted.length))!);
      return { x, y };
    };
    const cell = index === undefined ? undefined : cellOn(index);
    if (cell !== undefined && !state.floor && report.scan && sameCell(report.scan.cell, cellAt(state.area, cell)))
      this.scans.set(report.step!, report.scan.neighbours);

    this.report = report;
    this.confirmed = false;
    this.pose = report.pose === null ? undefined : poseInCells(state.area, report.pose);
    const { pose } = this;
    if (pose === undefined) return;
    this.heardMs = nowMs;
    this.#lastPose = pose;

    const offLeg = (place: number): number => distanceToLeg(pose, pointOn(place), pointOn(place + 1));
    const off =
      cell === undefined ? Math.min(offLeg(0), ...robot.granted.map((_, place) => offLeg(place))) : offLeg(index!);
    this.confirmed = cell !== undefined && off <= CONFIRM_GAUGES * this.gauge;
    if (this.confirmed) {
      this.reached = Math.max(this.reached, report.step!);
      this.#confirmedPose = pose;
      if (state.floor && report.laser) this.scans.set(report.step!, "");
    }
    // A robot that is driving off is off its route too, so these samples need not agree with each other.
    this.#offRoute = off <= OFF_ROUTE_GAUGES * this.gauge ? undefined : extend(this.#offRoute, pose, nowMs, () => true);
    const same = (other: Pose): boolean => other.x === pose.x && other.y === pose.y && other.yaw === pose.yaw;
    this.#identical = report.resting || report.held ? undefined : extend(this.#identical, pose, nowMs, same);
    this.#notePlace(pose, nowMs);
  }

  /** The last pose that the robot gave, if that and the several before it were off its route. */
  get offRoutePose(): Pose | undefined {
    return lasts(this.#offRoute, 0) ? this.#lastPose : undefined;
  }

  /** The robot claims to have gone on, and the pose is still where it was last right. */
  get lagsBehind(): boolean {
    return (
      this.pose !== undefined &&
      this.#confirmedPose !== undefined &&
      distance(this.pose, this.#confirmedPose) < 0.1 * this.gauge
    );
  }

  isOffRouteFor(ms: number): boolean {
    return lasts(this.#offRoute, ms);
  }

  isFrozenFor(ms: number): boolean {
    return lasts(this.#identical, ms);
  }

  /** The latest pose, if the several before it agree. */
  get place(): Pose | undefined {
    return lasts(this.#steady, 0) ? this.pose : undefined;
  }

  restsOn([x, y]: Cell): boolean {
    const { report, pose } = this;
    return report?.resting === true && pose !== undefined && distance(pose, { x, y }) <= CONFIRM_GAUGES * this.gauge;
  }

  /** The pixel under a robot at rest on a floor. Noise does not move it off `last`, where the log has it. */
  restingPixel(area: Area, last: number): Cell | undefined {
    const { pose } = this;
    return pose && [cellAt(area, last), cellOf(pose)].find((cell) => contains(area, ...cell) && this.restsOn(cell));
  }

  #notePlace(pose: Pose, nowMs: number): void {
    this.#steady = extend(
      this.#steady,
      pose,
      nowMs,
      (first) => distance(first, pose) < 2 * PROGRESS_GAUGES * this.gauge,
    );
    const from = (this.#progressPose ??= pose);
    const moved =
      distance(from, pose) > PROGRESS_GAUGES * this.gauge ||
      Math.abs(wrapAngle(from.yaw - pose.yaw)) > PROGRESS_RADIANS;
    this.#moved = moved ? this.#moved + 1 : 0;
    if (this.#moved < SAMPLES_TO_BELIEVE) return;
    this.#progressPose = pose;
    this.progressMs = nowMs;
    this.#moved = 0;
  }
}
