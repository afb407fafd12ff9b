import type { Entry } from "../../mission/events/index.ts";
import type { FloorResult } from "../../mission/status/index.ts";
import type { AuditedRobot } from "./audit-state.ts";
import type { Moves } from "./moves.ts";

/** The rules of step 2 that differ between a grid and a floor. */
export interface Ground {
  readonly moves: Moves;
  /** Sees every entry first, to keep the map. */
  add(entry: Entry): void;
  /** The robot has sent this scan from its cell. */
  takeScan(robot: AuditedRobot, scan: string, seq: number): void;
  /** Judges the entry with which the coordinator declared the work done. */
  checkCovered(entry: Entry): void;
  /** Says what a completed grid mission left, and why. */
  noteUncovered?(seq: number): void;
  /** What a floor mission has swept and missed. */
  floorResult?(): FloorResult;
}
