import {
  eachInPatch,
  type Floor,
  type MissionState,
  otherBodies,
  patchOf,
  type ScanReport,
} from "../../mission/state/index.ts";
import { type HoleMap, tryClearing } from "./hole-map.ts";

/** The part of a floor mission's scan that goes into the map. Its holes are too many for an event each. */
export function takenOfPatch(state: MissionState, floor: Floor, map: HoleMap, { robot, scan }: ScanReport): string {
  const mayBeRobot = otherBodies(state, floor, robot);
  const taken: number[] = [];
  eachInPatch(scan, 0, map.isHole.length, (cell, symbol) => {
    if (symbol === ".") {
      if (map.isHole[cell] === 0 ? state.sensed[cell] === 0 : tryClearing(map, cell)) taken.push(cell);
    } else if (map.isHole[cell] === 0 && !mayBeRobot(cell)) {
      map.isHole[cell] = 1;
      taken.push(cell);
    }
  });
  return patchOf(taken, (cell) => map.isHole[cell] === 1);
}
