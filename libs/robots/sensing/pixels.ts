import { type Area, contains, inCells, type Point } from "../../core/grid/index.ts";
import { Barrier, type Floor, isNews, type MissionState } from "../../mission/state/index.ts";
import { eachBeam, type Laser } from "../link/index.ts";
import { eachCrossed } from "./beam.ts";

/** Even an exact range may be rounded by this much. */
const ROUNDING_METRES = 0.001;
/** With a larger error, the end of every beam would be in doubt between several pixels. */
const MOST_ERROR_CELLS = 0.45;
/** A beam that crosses less of a pixel has only clipped its corner, and says nothing of it. */
const CROSSING_CELLS = 0.2;
/** To clear a hole, a beam must cross this much of it and go on this far, which a noisy range does not. */
const CLEARING_CELLS = 0.7;
const BEYOND_CELLS = 1;

/** The pixels of which a scan shows something that the mission does not know, with true for those that are blocked. */
export function newsOfLaser(state: MissionState, { sense, reach, radius }: Floor, laser: Laser): Map<number, boolean> {
  const { area, barriers, sensed } = state;
  const from = inCells(area, laser.pose);
  // An obstacle may be placed too far off by twice the error, and the margin has to cover that.
  const allowed = Math.min((laser.errorMetres ?? 0) / area.cellMetres, (reach - radius) / 2);
  const error = Math.min(Math.max(allowed, ROUNDING_METRES / area.cellMetres), MOST_ERROR_CELLS);
  const isHole = (cell: number): boolean => (barriers[cell]! & Barrier.hole) !== 0;
  const news = new Map<number, boolean>();
  const ends: number[][] = [];
  eachBeam(laser, (worldYaw, metres, returned) => {
    const yaw = worldYaw - area.origin.yaw;
    const hit = returned && metres / area.cellMetres < sense;
    const clear = hit ? metres / area.cellMetres - error : Math.min(metres / area.cellMetres, sense);
    eachCrossed(area, from, yaw, clear, (cell, entry, exit) => {
      if (!isNews(state, cell, false)) return;
      const crossed = Math.min(exit, clear) - entry;
      if (isHole(cell) ? crossed >= CLEARING_CELLS && exit + BEYOND_CELLS <= clear : crossed >= CROSSING_CELLS + error)
        news.set(cell, false);
    });
    if (hit) ends.push(pixelsAtEnd(area, from, yaw, clear + error, error));
  });

  // An obstacle need not fill its pixel, so one beam that it stops outweighs those that pass.
  const block = (cell: number): unknown => (isHole(cell) ? news.delete(cell) : news.set(cell, true));
  for (const pixels of ends) if (pixels.length === 1 || pixels.length === 2) block(pixels.find(isHole) ?? pixels[0]!);
  // A beam that ends by a corner may have been stopped by any of four pixels. It counts if nothing else explains it.
  const isFree = (cell: number): boolean => (news.has(cell) ? !news.get(cell) : sensed[cell] === 1 && !isHole(cell));
  for (const pixels of ends) if (pixels.length === 4 && pixels.every(isFree)) block(pixels[0]!);
  return news;
}

/** The 1, 2 or 4 pixels within `error` of a beam's end, the furthest first. None if the area's edge may have stopped it. */
function pixelsAtEnd(area: Area, from: Point, yaw: number, range: number, error: number): number[] {
  const span = (start: number, share: number): [far: number, near: number] => {
    const onward = share < 0 ? -error : error;
    return [Math.round(start + share * range + onward), Math.round(start + share * range - onward)];
  };
  const [farX, nearX] = span(from.x, Math.cos(yaw));
  const [farY, nearY] = span(from.y, Math.sin(yaw));
  if (!contains(area, farX, farY) || !contains(area, nearX, nearY)) return [];
  const [far, near] = [farY * area.width + farX, nearY * area.width + nearX];
  if (far === near) return [far];
  return farX === nearX || farY === nearY ? [far, near] : [far, near, far - farX + nearX, near - nearX + farX];
}
