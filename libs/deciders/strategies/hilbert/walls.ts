import type { MissionState } from "../../../mission/state/index.ts";

/** Open ground is more than this many cells from any wall that is known. */
const WALL_REACH_CELLS = 3;

/** Whether the test holds for a cell of the area within `reach` of `centre`, diagonals included. */
export function someNear(state: MissionState, centre: number, reach: number, test: (cell: number) => boolean): boolean {
  const { width, height } = state.area;
  const x = centre % width;
  const y = (centre - x) / width;
  for (let v = Math.max(y - reach, 0); v <= Math.min(y + reach, height - 1); v++)
    for (let u = Math.max(x - reach, 0); u <= Math.min(x + reach, width - 1); u++) if (test(v * width + u)) return true;
  return false;
}

/** A wall is three or more barred cells that touch: anything larger than the paper's holes. */
export function isNearWall(state: MissionState, centre: number): boolean {
  const { barriers, area } = state;
  const x = centre % area.width;
  const y = (centre - x) / area.width;
  const right = Math.min(x + WALL_REACH_CELLS, area.width - 1);
  const top = Math.min(y + WALL_REACH_CELLS, area.height - 1);
  // Nearly every move asks this, so the common case makes no call.
  for (let v = Math.max(y - WALL_REACH_CELLS, 0); v <= top; v++)
    for (let u = Math.max(x - WALL_REACH_CELLS, 0); u <= right; u++)
      if (barriers[v * area.width + u] !== 0 && isInWall(state, v * area.width + u)) return true;
  return false;
}

function isInWall(state: MissionState, cell: number): boolean {
  let barred = 0;
  return someNear(state, cell, 1, (other) => state.barriers[other] !== 0 && ++barred === 3);
}
