import { cellAt, indexOf } from "../../core/grid/index.ts";
import type { MissionEvent } from "../../mission/events/index.ts";
import { type Decider, eachScanned, type MissionState, type Robot, robotNamed } from "../../mission/state/index.ts";

/** After clearing this often, a hole stays one. A flickering cell therefore cannot keep a mission from ending. */
const MOST_CLEARINGS = 3;

/** Turns scans into holes found and holes cleared, and then tells the planners that the scan is in the map. */
export function registryDecider(): Decider {
  // The registry's own map, which is ahead of the log's by the events still on their way.
  let holes: Uint8Array | undefined;
  const clearings = new Map<number, number>();

  return (state, { event }, say) => {
    if (event.type !== "RobotArrived" && event.type !== "RobotScanned" && event.type !== "RobotLocated") return;
    const { robot: by, cell: centre, scan } = event;
    if (scan === undefined) return;
    const isHole = (holes ??= new Uint8Array(state.barriers.length));
    const tell = (told: MissionEvent): void => say("obstacle-registry", told);

    const takeFree = (cell: number): boolean => {
      if (isHole[cell] === 0) return true;
      const count = clearings.get(cell) ?? 0;
      if (count === MOST_CLEARINGS) return false;
      clearings.set(cell, count + 1);
      isHole[cell] = 0;
      tell({ type: "HoleCleared", cell: cellAt(state.area, cell), by });
      return true;
    };
    const takeBlocked = (cell: number): boolean => {
      if (isHole[cell] === 1) return true;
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
  };
}

/** A sensor that cannot tell a robot from an obstacle must not make a hole of one. */
function mayBeRobot(state: MissionState, cell: number, scanner: Robot): boolean {
  // Robots are on sensed cells only, once all are located and in their place.
  if (state.sensed[cell] === 0 && state.locating === 0 && state.barriers[cell] === 0) return false;
  return state.robots.some(
    (robot) => robot !== scanner && (robot.cell === cell || robot.granted[0] === cell || robot.near.includes(cell)),
  );
}
