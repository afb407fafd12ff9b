import { gapToLeg } from "../../core/body/index.ts";
import {
  eachInPatch,
  type Floor,
  type MissionState,
  patchOf,
  type Robot,
  type ScanReport,
} from "../../mission/state/index.ts";
import { type HoleMap, tryClearing } from "./hole-map.ts";

/** The part of a floor mission's scan that goes into the map. Its holes are too many for an event each. */
export function takenOfPatch(state: MissionState, floor: Floor, map: HoleMap, { robot, scan }: ScanReport): string {
  const others = state.robots.filter(({ name }) => name !== robot);
  const taken: number[] = [];
  eachInPatch(scan, 0, map.isHole.length, (cell, symbol) => {
    if (symbol === ".") {
      if (map.isHole[cell] === 0 ? state.sensed[cell] === 0 : tryClearing(map, cell)) taken.push(cell);
    } else if (map.isHole[cell] === 0 && !others.some((other) => mayBeBody(floor, other, cell))) {
      map.isHole[cell] = 1;
      taken.push(cell);
    }
  });
  return patchOf(taken, (cell) => map.isHole[cell] === 1);
}

/** A laser cannot tell a robot from an obstacle. What stands in a robot's own way is left for its own laser to report. */
function mayBeBody({ area, reach, radius }: Floor, robot: Robot, cell: number): boolean {
  // A beam ends in a cell whose centre may lie outside the body.
  const near = Math.max(reach, radius + Math.SQRT1_2);
  const isNear = (from: number, to: number): boolean => gapToLeg(area, cell, from, to) < near;
  return isNear(robot.cell, robot.granted[0] ?? robot.cell) || robot.near.some((place) => isNear(place, place));
}
