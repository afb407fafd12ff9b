import { distanceBetween } from "../../core/body/index.ts";
import { areNeighbours, sideCells } from "../../core/grid/index.ts";
import { isLegBarred, isLegSensed, type MissionState, needsClearance } from "../../mission/state/index.ts";

/** A step leads to a neighbour. On a floor it is a straight leg, which may be longer. */
export const isStep = ({ area, floor }: MissionState, from: number, to: number): boolean =>
  floor === undefined
    ? areNeighbours(area, from, to)
    : from !== to && distanceBetween(area, from, to) <= floor.longestLeg;

export function isBarred(state: MissionState, from: number, to: number, cutsCorners: boolean): boolean {
  if (state.floor !== undefined) return isLegBarred(state.floor, from, to);
  if (state.barriers[to] !== 0) return true;
  for (const side of sideCells(state.area, from, to))
    if (cutsCorners ? needsClearance(state, side) : state.barriers[side] !== 0) return true;
  return false;
}

/** Whether all the ground under a step that is not barred has been sensed. */
export function isSensed(state: MissionState, from: number, to: number): boolean {
  if (state.floor !== undefined) return isLegSensed(state, state.floor, from, to);
  for (const side of sideCells(state.area, from, to)) if (state.sensed[side] === 0) return false;
  return state.sensed[to] === 1;
}
