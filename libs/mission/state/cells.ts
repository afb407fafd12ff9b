import { cellsTouched } from "../../core/body/index.ts";
import type { Run } from "../../core/curve/index.ts";
import { type Cell, contains, NEIGHBOURS, sideCells } from "../../core/grid/index.ts";
import type { EventOf } from "../events/index.ts";
import { updateFloor } from "./floor.ts";
import {
  Barrier,
  isOpen,
  type MissionState,
  type Robot,
  type WritableRobot,
  type WritableSector,
  type WritableState,
} from "./state.ts";

// Every change to a cell passes through here, which keeps the sectors' counts of open cells right.

export function setBarriers(state: WritableState, cell: number, raise: number, lower: number): void {
  const before = state.barriers[cell]!;
  const after = (before & ~lower) | raise;
  state.barriers[cell] = after;
  state.counts.holes += (after & Barrier.hole) - (before & Barrier.hole);
  if (state.floor !== undefined) updateFloor(state, state.floor, cell);
  if ((before === 0) === (after === 0)) return;
  if (after === 0) state.reopenedSeq = state.seq;
  if (state.covered[cell] === 0) state.sectors[state.owner[cell]!]!.open += after === 0 ? 1 : -1;
}

export function markSensed(state: WritableState, cell: number, raise: number): void {
  state.sensed[cell] = 1;
  setBarriers(state, cell, raise, Barrier.prior | Barrier.obscured);
}

export function markCovered(state: WritableState, robot: WritableRobot, cell = robot.cell): void {
  if (state.covered[cell] === 1) return;
  if (isOpen(state, cell)) state.sectors[state.owner[cell]!]!.open--;
  state.covered[cell] = 1;
  state.counts.covered++;
  robot.firstVisits++;
}

/** Calls `visit` with each neighbour inside the area, and what the scan says of it. */
export function eachScanned(
  state: MissionState,
  [x, y]: Cell,
  scan: string,
  visit: (cell: number, seen: string, direction: number) => void,
): void {
  for (let direction = 0; direction < 8; direction++) {
    const offset = NEIGHBOURS[direction]!;
    if (contains(state.area, x + offset[0], y + offset[1]))
      visit((y + offset[1]) * state.area.width + x + offset[0], scan[direction]!, direction);
  }
}

export function clearHole(state: WritableState, cell: number): void {
  state.clearings.set(cell, (state.clearings.get(cell) ?? 0) + 1);
  setBarriers(state, cell, 0, Barrier.hole);
}

export function mergeScan(state: WritableState, { cell: centre, scan }: EventOf<"ScanMerged">): void {
  eachScanned(state, centre, scan, (cell, seen) => {
    if (state.sensed[cell] === 1) return;
    if (seen === ".") markSensed(state, cell, 0);
    else setBarriers(state, cell, Barrier.obscured, 0);
  });
}

/** Gives `to` the uncovered cells of the runs, or just those that belong to sector number `only`. */
export function giveRuns(state: WritableState, runs: readonly Run[], to: WritableSector, only?: number): void {
  for (const [start, end] of runs)
    for (let node = start; node < end; node++) {
      const cell = state.curve.cells[node]!;
      if (only !== undefined && (state.owner[cell] !== only || state.covered[cell] === 1)) continue;
      if (isOpen(state, cell)) {
        state.sectors[state.owner[cell]!]!.open--;
        to.open++;
      }
      state.owner[cell] = to.id;
    }
}

export function eachInZone(
  state: WritableState,
  { from, to }: EventOf<"KeepOutAdded">,
  visit: (cell: number) => void,
): void {
  for (let y = Math.min(from[1], to[1]); y <= Math.max(from[1], to[1]); y++)
    for (let x = Math.min(from[0], to[0]); x <= Math.max(from[0], to[0]); x++) visit(y * state.area.width + x);
}

/**
 * Every cell that a robot may touch: its own, those granted, and those that its diagonal steps brush past. On a floor,
 * all that its body and margin pass over.
 */
export function heldCells(state: MissionState, robot: Robot): number[] {
  const { area, floor } = state;
  if (floor !== undefined) {
    const ways = [[robot.cell, ...robot.granted], ...robot.near.map((cell) => [cell])];
    return ways.flatMap((way) => cellsTouched(area, way, floor.reach));
  }
  const held = [robot.cell, ...robot.near];
  let from = robot.cell;
  for (const to of robot.granted) {
    held.push(to, ...sideCells(state.area, from, to));
    from = to;
  }
  return held;
}

/** Bars the cells of a robot that is out of service, and frees those that it has left. */
export function updateWreck(state: WritableState, robot: WritableRobot): void {
  const working = !robot.stopped && (robot.status === "active" || robot.status === "locating");
  if (working && robot.wreck.length === 0) return;
  const before = robot.wreck;
  robot.wreck = working ? [] : heldCells(state, robot);
  const barred = new Set(state.robots.flatMap(({ wreck }) => wreck));
  for (const cell of before) if (!barred.has(cell)) setBarriers(state, cell, 0, Barrier.wreck);
  for (const cell of robot.wreck) setBarriers(state, cell, Barrier.wreck, 0);
}
