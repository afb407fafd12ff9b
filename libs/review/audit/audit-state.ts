import { type Area, type Cell, formatCell } from "../../core/grid/index.ts";
import { quoted } from "../../core/text/index.ts";
import type { EventOf, MissionEvent } from "../../mission/events/index.ts";
import { formatMetres } from "../../mission/status/index.ts";

// The audit's own picture of a mission. It takes nothing from libs/mission/state, so a fault there cannot hide itself here.
//
// A decision is made on the log up to its cause, and lands later. Facts therefore carry the event since which they
// hold, and 0 when they do not. A decision is judged only by facts that it could have known.

/** A floor's patch is empty, or begins with a count. */
const GRID_SCAN = /^[.#?]/;

export const knownAt = (sinceSeq: number, seq: number): boolean => sinceSeq > 0 && sinceSeq <= seq;

export interface Step {
  readonly to: number;
  /** The cell itself, and those that a diagonal step brushes past. None on a floor. */
  readonly cells: readonly number[];
  readonly decidedSeq: number;
}

export interface AuditedRobot {
  readonly name: string;
  readonly start: number;
  cell: number;
  /** -1 until it is seen on its start cell. */
  step: number;
  granted: Step[];
  /** Cells beyond its grant that it may have strayed on. */
  near: readonly number[];
  /** The last event that put it on cells without a grant: it was added, flagged or located. */
  claimedSeq: number;
  /** Grants decided before this event were never sent: it was at rest, and lost. */
  voidSeq: number;
  /** The event that brought its first scan from its present cell. */
  scannedSeq: number;
  recalled: boolean;
  doubtedSeq: number;
  /** The `LogRestored` since which it has not been located. It may be far from `cell`. */
  restoredSeq: number;
  stoppedSeq: number;
  withdrawnSeq: number;
  /** The event at which it last entered service. */
  inServiceSeq: number;
}

export const isInService = (robot: AuditedRobot): boolean =>
  robot.step >= 0 && robot.doubtedSeq === 0 && robot.stoppedSeq === 0 && robot.withdrawnSeq === 0;

export const cellsHeldBy = ({ cell, near, granted }: AuditedRobot): number[] => [
  cell,
  ...near,
  ...granted.flatMap(({ cells }) => cells),
];

export class AuditState {
  readonly area: Area;
  /** On a floor, cells are pixels, and a cell is sensed once the registry has merged it. */
  readonly isFloor: boolean;
  readonly width: number;
  readonly height: number;
  readonly robots = new Map<string, AuditedRobot>();
  readonly zones = new Map<string, EventOf<"KeepOutAdded">>();
  /** By cell: when a robot first and last sensed it free, and last sensed it blocked. */
  readonly firstFreeSeq: Uint32Array;
  readonly lastFreeSeq: Uint32Array;
  readonly lastBlockedSeq: Uint32Array;
  readonly holeSeq: Uint32Array;
  readonly keepOutSeq: Uint32Array;
  /** By cell: when it was last rid of a hole, a zone, or a robot out of service. */
  readonly openedSeq: Uint32Array;
  readonly covered: Uint8Array;
  coveredCells = 0;
  holes = 0;

  constructor({ area, floor }: EventOf<"MissionCreated">) {
    const { width, height } = area;
    this.area = area;
    this.isFloor = floor !== undefined;
    this.width = width;
    this.height = height;
    const byCell = (): Uint32Array => new Uint32Array(width * height);
    this.firstFreeSeq = byCell();
    this.lastFreeSeq = byCell();
    this.lastBlockedSeq = byCell();
    this.holeSeq = byCell();
    this.keepOutSeq = byCell();
    this.openedSeq = byCell();
    this.covered = new Uint8Array(width * height);
  }

  index(cell: Cell): number {
    return cell[1] * this.width + cell[0];
  }

  cell(index: number): Cell {
    return [index % this.width, Math.floor(index / this.width)];
  }

  name(index: number): string {
    return this.isFloor ? formatMetres(this.area, index) : formatCell(this.cell(index));
  }

  cover(index: number): void {
    if (this.covered[index] === 0) this.coveredCells++;
    this.covered[index] = 1;
  }

  /** Why a well-formed event cannot belong to this mission. */
  whyInvalid(event: MissionEvent): string | undefined {
    if (event.type === "MissionCreated") return "The mission exists already.";
    if (event.type === "RobotAdded")
      return this.robots.has(event.robot)
        ? `The mission has a robot ${quoted(event.robot)} already.`
        : this.outside([event.start]);
    if (event.type === "KeepOutAdded") return this.outside([event.from, event.to]);
    const robot = "robot" in event ? event.robot : "cell" in event ? event.by : undefined;
    if (robot !== undefined && !this.robots.has(robot)) return `The mission has no robot ${quoted(robot)}.`;
    if (!this.#fitsKind(event)) return `It is not an event of a ${this.isFloor ? "floor" : "grid"} mission.`;
    if ("cell" in event && event.cell) return this.outside([event.cell]);
    if ("route" in event) return this.outside(event.route);
    return "near" in event ? this.outside(event.near) : undefined;
  }

  outside(cells: readonly Cell[]): string | undefined {
    for (const cell of cells)
      if (cell[0] >= this.width || cell[1] >= this.height) return `${formatCell(cell)} lies outside the area.`;
    return undefined;
  }

  #fitsKind(event: MissionEvent): boolean {
    if (event.type === "HoleDetected" || event.type === "HoleCleared") return !this.isFloor;
    if (event.type === "RobotHalted") return this.isFloor || event.cell === undefined;
    return !("scan" in event) || event.scan === undefined || GRID_SCAN.test(event.scan) !== this.isFloor;
  }
}
