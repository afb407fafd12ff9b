import { BodyRouter, tightCells } from "../../core/body/index.ts";
import { type Cell, cellAt, indexOf } from "../../core/grid/index.ts";
import { Router, STRAIGHT } from "../../core/routing/index.ts";
import { Barrier, heldCells, type MissionState, robotNamed } from "../../mission/state/index.ts";

/**
 * Joins a cell to the one on which a robot has just been located, since a trace has a record for each cell. The way
 * keeps to ground that was seen free and that no other robot holds, and to covered ground if it can, so as to add no
 * coverage. Where there is no such way, the jump stays. On a floor, it gives the corners of a way for the body.
 */
export function likelyWay(state: MissionState, name: string, from: Cell): Cell[] {
  const { area, floor } = state;
  const robot = robotNamed(state, name);
  if (indexOf(area, from) === robot.cell) return [];
  const barriers = state.barriers.map((bits, cell) => (bits & Barrier.hole) | (1 - state.sensed[cell]!));
  for (const other of state.robots)
    if (other !== robot && !other.untraced) for (const cell of heldCells(state, other)) barriers[cell] = 1;
  if (floor !== undefined) {
    const tight = tightCells({ ...area, blocked: barriers }, floor.radius);
    const map = { area, closed: barriers, tight, reach: floor.radius, longestLeg: floor.longestLeg };
    const corners = new BodyRouter().wayTo(map, indexOf(area, from), robot.cell) ?? [robot.cell];
    return corners.map((cell) => cellAt(area, cell));
  }
  const extraCost = (_: number, to: number): number => (state.covered[to] === 1 ? 0 : 100 * STRAIGHT);
  const way = new Router().routeTo({ area, barriers }, indexOf(area, from), robot.cell, { extraCost }) ?? [robot.cell];
  return way.map((cell) => cellAt(area, cell));
}
