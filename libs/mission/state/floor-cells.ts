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

/** Calls `visit` with each open cell that is wanted, and that the tool passes over on a leg. It sweeps through nothing. */
export function eachSwept(
  floor: Floor,
  from: number,
  to: number,
  visit: (cell: number) => void,
  wants?: (cell: number) => boolean,
): void {
  const { area, closed, toolReach, reach } = floor;
  const { width, height } = area;
  const [fromX, fromY] = [from % width, Math.floor(from / width)];
  const [dx, dy] = [(to % width) - fromX, Math.floor(to / width) - fromY];
  const isSeen = (x: number, y: number): boolean => {
    const share = Math.min(1, Math.max(0, ((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy || 1)));
    return isInSight(area, closed, fromX + share * dx, fromY + share * dy, y * width + x);
  };
  const seesAll =
    toolReach <= reach || (legFits(area, closed, from, from, toolReach) && legFits(area, closed, from, to, toolReach));
  eachRowWithin(area, from, to, toolReach, (y, firstX, lastX) => {
    if (y < 0 || y >= height) return;
    for (let x = Math.max(firstX, 0); x <= Math.min(lastX, width - 1); x++)
      if (closed[y * width + x] === 0 && wants?.(y * width + x) !== false && (seesAll || isSeen(x, y)))
        visit(y * width + x);
  });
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
