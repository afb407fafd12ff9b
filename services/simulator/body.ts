import { type Area, type Cell, type Grid, inCells, isFree, type Point, type Pose } from "../../libs/core/grid/index.ts";
import { type Laser, LINK_LIMITS } from "../../libs/robots/link/index.ts";
import { eachCrossed } from "../../libs/robots/sensing/index.ts";

/** The gap between two beams at the end of their range, so that no pixel lies between them. */
const BEAM_GAP_CELLS = 0.9;
const FEWEST_BEAMS = 360;

/** Whether a disc overlaps a cell. All is in cells. */
export function touches(centre: Point, radius: number, [x, y]: Cell): boolean {
  const dx = Math.max(Math.abs(centre.x - x) - 0.5, 0);
  const dy = Math.max(Math.abs(centre.y - y) - 0.5, 0);
  return dx * dx + dy * dy < radius * radius;
}

/** A cell that a disc overlaps, and that is blocked or outside the area. */
export function obstacleUnder(grid: Grid, centre: Point, radius: number): Cell | undefined {
  for (let y = Math.round(centre.y - radius); y <= Math.round(centre.y + radius); y++)
    for (let x = Math.round(centre.x - radius); x <= Math.round(centre.x + radius); x++)
      if (!isFree(grid, x, y) && touches(centre, radius, [x, y])) return [x, y];
  return undefined;
}

/** What a laser that turns full circle measures, to the millimetre. The area's edge is a wall, and robots are not seen. */
export function laserAt(grid: Grid, area: Area, pose: Pose, rangeMax: number): Laser {
  const { blocked } = grid;
  const far = rangeMax / area.cellMetres;
  const from = inCells(area, pose);
  const beams = Math.min(Math.max(Math.ceil((2 * Math.PI * far) / BEAM_GAP_CELLS), FEWEST_BEAMS), LINK_LIMITS.beams);
  const angleIncrement = (2 * Math.PI) / beams;
  const ranges: number[] = [];
  for (let beam = 0; beam < beams; beam++) {
    let clear = 0;
    eachCrossed(grid, from, pose.yaw + beam * angleIncrement - area.origin.yaw, far, (cell, _, exit) => {
      if (blocked[cell] === 1) return true;
      clear = exit;
      return false;
    });
    ranges.push(clear >= far ? rangeMax : Math.min(Math.round(clear * area.cellMetres * 1000) / 1000, rangeMax));
  }
  return { pose, angleMin: 0, angleIncrement, rangeMin: 0, rangeMax, ranges };
}
