import type { EventOf } from "../../mission/events/index.ts";
import type { MissionState, Robot } from "../../mission/state/index.ts";
import type { PlannerBuffers } from "./buffers.ts";

export interface PlannedRoute {
  /** Cells to drive through, from a neighbour of the robot's cell on. Cells not sensed yet may be among them. */
  readonly route: readonly number[];
  readonly reason: string;
  readonly rule?: string;
}

/**
 * One robot's planner: the next route, or nothing when no open cell of the robot's sector is within its reach.
 * It may remember its earlier plans, but dispatch may have dropped them, or given the robot another's sector.
 * Its first call may come in the middle of a mission.
 * `isLogged` says that the log has the answer already, as after a restart. The planner may then skip work and return
 * anything, but it must remember the same as it would without.
 */
export type Planner = (state: MissionState, robot: Robot, isLogged?: boolean) => PlannedRoute | undefined;

export type HandOver = Omit<EventOf<"WorkHandedOver">, "type">;

export interface Strategy {
  readonly assignSectors: (state: MissionState) => EventOf<"SectorsAssigned">["sectors"];
  readonly planner: (buffers: PlannerBuffers) => Planner;
  /**
   * Makes a mission's search for work for idle robots. While all robots in service are idle, it must find some if any
   * of them can reach an open cell: the mission ends when it does not. Its first call may come in the middle of a
   * mission. At every call, the state must show all the hand-overs that it has made.
   */
  readonly workSharer: () => (state: MissionState) => readonly HandOver[];
}
