import { sideCells } from "../../core/grid/index.ts";
import { type MissionState, needsClearance } from "../../mission/state/index.ts";

export function isBarred(state: MissionState, from: number, to: number, cutsCorners: boolean): boolean {
  if (state.barriers[to] !== 0) return true;
  for (const side of sideCells(state.area, from, to))
    if (cutsCorners ? needsClearance(state, side) : state.barriers[side] !== 0) return true;
  return false;
}

/** Whether all the ground under a step that is not barred has been sensed. */
export function isSensed(state: MissionState, from: number, to: number): boolean {
  for (const side of sideCells(state.area, from, to)) if (state.sensed[side] === 0) return false;
  return state.sensed[to] === 1;
}
