import type { Cell, Point } from "../../core/grid/index.ts";
import type { PriorMap } from "../state/index.ts";
import type { SettingValues } from "./settings.ts";

/** A keep-out zone, by two opposite corner cells. */
export interface Zone {
  readonly name?: string | undefined;
  readonly from: Cell;
  readonly to: Cell;
}

/** A simulated robot that dies for good. */
export interface RobotFailure {
  readonly robot: string;
  readonly afterMoves: number;
}

export interface RobotSpeeds {
  readonly topSpeed?: number | undefined;
  readonly turnRate?: number | undefined;
}

/** What a user asks for, unchecked. Errors name these fields, and what is left out takes its default. */
export interface MissionRequest extends Partial<SettingValues> {
  /** The default is the map's. */
  readonly name?: string | undefined;
  /** Who starts the mission. */
  readonly by: string;
  /** One for each robot, or none. */
  readonly starts?: readonly Cell[] | undefined;
  /** In place of `starts`, in metres in the map's world frame. */
  readonly startsAt?: readonly Point[] | undefined;
  /** By robot, for those that differ from the rest. */
  readonly robotSpeeds?: readonly RobotSpeeds[] | undefined;
  /** The default is r1, r2, … */
  readonly robotNames?: readonly string[] | undefined;
  readonly keepOuts?: readonly Zone[] | undefined;
  readonly known?: PriorMap | undefined;
  readonly failures?: readonly RobotFailure[] | undefined;
}
