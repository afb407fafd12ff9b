import type { Entry, MissionEvent } from "../../libs/mission/events/index.ts";
import { fold, type MissionState } from "../../libs/mission/state/index.ts";

/** 4 × 3 m in pixels of 0.1 m. The centre of pixel (x, y) is at (x / 10 - 1, y / 10). */
export const ROOM = { width: 40, height: 30, cellMetres: 0.1, origin: { x: -1.05, y: -0.05, yaw: 0 } };

const FLOOR = { radiusMetres: 0.2, toolMetres: 0.4, marginMetres: 0.05, senseMetres: 4, topSpeed: 0.5, turnRate: 1 };

/** The room as a patch: a wall one pixel thick along x = 20, from the bottom up to y = 14. */
const ALL_SEEN = `${"20.1#19.".repeat(15)}600.`;

/** A time in seconds, and what was logged then. */
export type Timed = readonly [seconds: number, event: MissionEvent];

/** A floor mission's log, written by hand. It begins with the robots placed, and with r1 having seen the whole room. */
export function floorLog(starts: readonly (readonly [number, number])[], ...events: Timed[]): Entry[] {
  const robots = starts.map((start, index) => ({ name: `r${index + 1}`, start }));
  const settings = { name: "room", strategy: "fast", sectors: "nearest", returnToStart: false, turnCost: 0 } as const;
  const opening: MissionEvent[] = [
    { type: "MissionCreated", logic: 2, area: ROOM, robots, ...settings, clock: "wall", by: "test", floor: FLOOR },
    { type: "MissionStarted" },
    { type: "SectorsAssigned", sectors: [] },
    ...robots.flatMap(({ name: robot, start: cell }, index): MissionEvent[] => [
      { type: "RobotArrived", robot, step: 0, cell, scan: index === 0 ? ALL_SEEN : "" },
      { type: "ScanMerged", robot, cell, scan: index === 0 ? ALL_SEEN : "" },
    ]),
  ];
  return [...opening.map((event): Timed => [0, event]), ...events].map(([seconds, event], index) => ({
    seq: index + 1,
    atMs: 1.8e12 + 1000 * seconds,
    source: "test",
    position: index + 1,
    cause: event.type === "ScanMerged" ? index : 0,
    event,
  }));
}

/** Folds the entries, hands each to `take`, and gives the last state. */
export function folded(entries: readonly Entry[], take?: (state: MissionState, entry: Entry) => unknown): MissionState {
  let state: MissionState | undefined;
  for (const entry of entries) {
    state = fold(state, entry);
    take?.(state, entry);
  }
  return state!;
}

export const grants = (robot: string, ...route: [number, number][]): MissionEvent => ({
  type: "MoveDispatched",
  robot,
  route,
  final: false,
});

export const arrives = (robot: string, cell: [number, number]): MissionEvent => ({
  type: "RobotArrived",
  robot,
  step: 1,
  cell,
  scan: "",
});
