import { cellAt, indexOf } from "../../core/grid/index.ts";
import type { MissionEvent } from "../../mission/events/index.ts";
import {
  Barrier,
  type Decider,
  eachScanned,
  type MissionState,
  type Robot,
  robotNamed,
  type Say,
  type ScanReport,
} from "../../mission/state/index.ts";
import { type HoleMap, tryClearing } from "./hole-map.ts";
import { takenOfPatch } from "./patches.ts";

/** Turns scans into holes found and holes cleared, and then tells the planners that the scan is in the map. */
export function registryDecider(): Decider {
  let map: HoleMap | undefined;
  return (state, { seq }, say) => {
    if (map === undefined) {
      map = { isHole: state.barriers.map((bits) => bits & Barrier.hole), clearings: new Map(state.clearings) };
      // These are the scans that older logic left.
      for (const report of state.unmerged) merge(state, map, report, say);
      return;
    }
    const latest = state.unmerged.at(-1);
    if (latest?.seq === seq) merge(state, map, latest, say);
  };
}

function merge(state: MissionState, map: HoleMap, report: ScanReport, say: Say): void {
  const { robot: by, cell: centre, scan } = report;
  const tell = (event: MissionEvent): void => say("obstacle-registry", event, report.seq);
  if (state.floor !== undefined)
    return tell({ type: "ScanMerged", robot: by, cell: centre, scan: takenOfPatch(state, state.floor, map, report) });
  const { isHole } = map;

  const takeFree = (cell: number): boolean => {
    if (isHole[cell] === 0) return true;
    if (!tryClearing(map, cell)) return false;
    tell({ type: "HoleCleared", cell: cellAt(state.area, cell), by });
    return true;
  };
  const takeBlocked = (cell: number): boolean => {
    if (isHole[cell] !== 0) return true;
    if (mayBeRobot(state, cell, robotNamed(state, by))) return false;
    isHole[cell] = 1;
    tell({ type: "HoleDetected", cell: cellAt(state.area, cell), by });
    return true;
  };

  let taken = scan;
  takeFree(indexOf(state.area, centre));
  eachScanned(state, centre, scan, (cell, seen, direction) => {
    if (seen === "?" || (seen === "." ? takeFree(cell) : takeBlocked(cell))) return;
    taken = `${taken.slice(0, direction)}?${taken.slice(direction + 1)}`;
  });
  tell({ type: "ScanMerged", robot: by, cell: centre, scan: taken });
}

/** A sensor that cannot tell a robot from an obstacle must not make a hole of one. */
function mayBeRobot(state: MissionState, cell: number, scanner: Robot): boolean {
  // Robots are on sensed cells only, once all are located and in their place.
  if (state.sensed[cell] === 0 && state.locating === 0 && state.barriers[cell] === 0) return false;
  return state.robots.some(
    (robot) => robot !== scanner && (robot.cell === cell || robot.granted[0] === cell || robot.near.includes(cell)),
  );
}
