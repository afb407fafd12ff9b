import { cellsTouched, eachRowWithin, isInSight, legFits } from "../../core/body/index.ts";
import { indexOf } from "../../core/grid/index.ts";
import type { EventOf } from "../events/index.ts";
import { clearHole, markCovered, markSensed, setBarriers } from "./cells.ts";
import type { Floor } from "./floor.ts";
import { eachInPatch } from "./patch.ts";
import { Barrier, type MissionState, robotNamed, type WritableRobot, type WritableState } from "./state.ts";

/** Whether body or margin would touch a cell that is barred or unknown. */
export const isLegBarred = ({ area, closed, reach }: Floor, from: number, to: number): boolean =>
  !legFits(area, closed, from, to, reach);

/** Whether all that body and margin pass over was sensed in this mission. */
export const isLegSensed = ({ sensed }: MissionState, { area, reach }: Floor, from: number, to: number): boolean =>
  legFits(area, sensed, from, to, reach, 0);

function isSeenFromLeg({ area, closed }: Floor, from: number, to: number, cell: number): boolean {
  const { width } = area;
  const [x, y] = [from % width, Math.floor(from / width)];
  const [dx, dy] = [(to % width) - x, Math.floor(to / width) - y];
  const along = (((cell % width) - x) * dx + (Math.floor(cell / width) - y) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.min(1, Math.max(0, along));
  return isInSight(area, closed, x + share * dx, y + share * dy, cell);
}

type Test = (cell: number) => boolean;

/**
 * Calls `visit` with runs of the cells that the tool passes over on a leg. It sweeps through nothing that is closed, but
 * closed cells may be in a run. Cells that are not wanted may be left out, which saves working out what hides them.
 */
export function eachSweptRun(
  floor: Floor,
  from: number,
  to: number,
  visit: (first: number, last: number) => void,
  wants?: Test,
): void {
  const { area, closed, toolReach, reach } = floor;
  const { width, height } = area;
  const seesAll =
    toolReach <= reach || (legFits(area, closed, from, from, toolReach) && legFits(area, closed, from, to, toolReach));
  eachRowWithin(area, from, to, toolReach, (y, firstX, lastX) => {
    if (y < 0 || y >= height) return;
    const first = y * width + Math.max(firstX, 0);
    const last = y * width + Math.min(lastX, width - 1);
    if (seesAll) return visit(first, last);
    for (let cell = first; cell <= last; cell++)
      if (closed[cell] === 0 && wants?.(cell) !== false && isSeenFromLeg(floor, from, to, cell)) visit(cell, cell);
  });
}

/** Calls `visit` with each open cell that is wanted, and that the tool passes over on a leg. */
export function eachSwept(floor: Floor, from: number, to: number, visit: (cell: number) => void, wants?: Test): void {
  const visitRun = (first: number, last: number): void => {
    for (let cell = first; cell <= last; cell++) if (floor.closed[cell] === 0 && wants?.(cell) !== false) visit(cell);
  };
  eachSweptRun(floor, from, to, visitRun, wants);
}

export function sweepLeg(state: WritableState, floor: Floor, robot: WritableRobot, from: number, to: number): void {
  const isNew = (cell: number): boolean => state.covered[cell] === 0 && state.sensed[cell] === 1;
  eachSwept(floor, from, to, (cell) => markCovered(state, robot, cell), isNew);
}

export function mergePatch(state: WritableState, floor: Floor, event: EventOf<"ScanMerged">): void {
  eachInPatch(event.scan, 0, state.sensed.length, (cell, symbol) => {
    if (symbol === "." && (state.barriers[cell]! & Barrier.hole) !== 0) clearHole(state, cell);
    else markSensed(state, cell, symbol === "#" ? Barrier.hole : 0);
  });
  // The floor under a robot that has just appeared was not known when it did.
  const centre = indexOf(state.area, event.cell);
  if (event.scan !== "") sweepLeg(state, floor, robotNamed(state, event.robot), centre, centre);
}

/** Bars what a robot should have seen of a leg and did not, until a scan shows it. */
export function obscureLeg(state: WritableState, { area, reach }: Floor, from: number, to: number): void {
  for (const cell of cellsTouched(area, [from, to], reach))
    if (state.sensed[cell] === 0) setBarriers(state, cell, Barrier.obscured, 0);
}
