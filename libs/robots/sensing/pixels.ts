import { inCells } from "../../core/grid/index.ts";
import { Barrier, type Floor, isNews, type MissionState } from "../../mission/state/index.ts";
import { eachBeam, type Laser } from "../link/index.ts";
import { eachCrossed } from "./beam.ts";

/** Ranges may be rounded by this much. */
const ROUNDING_METRES = 0.001;
/** A beam that crosses less of a pixel has only clipped its corner, and says nothing of it. */
const CROSSING_CELLS = 0.2;
/** To clear a hole, a beam must cross this much of it and go on this far, which a noisy range does not. */
const CLEARING_CELLS = 0.7;
const BEYOND_CELLS = 1;

/** The pixels of which a scan shows something that the mission does not know, with true for those that are blocked. */
export function newsOfLaser(state: MissionState, { sense }: Floor, laser: Laser): Map<number, boolean> {
  const { area, barriers } = state;
  const from = inCells(area, laser.pose);
  const rounding = ROUNDING_METRES / area.cellMetres;
  const news = new Map<number, boolean>();
  const hits: number[] = [];
  eachBeam(laser, (yaw, metres, returned) => {
    const hit = returned && metres / area.cellMetres < sense;
    const range = Math.min(metres / area.cellMetres, sense);
    let suspects = 0;
    eachCrossed(area, from, yaw - area.origin.yaw, hit ? range + rounding : range, (cell, entry, exit) => {
      if (hit && (exit > range + rounding || entry >= range - rounding)) {
        // A beam that ends by a corner may have been stopped by any of the pixels there.
        if (++suspects === 1 && exit > range + rounding) hits.push(cell);
      } else if (isNews(state, cell, false)) {
        const crossed = Math.min(exit, range) - entry;
        const isHole = (barriers[cell]! & Barrier.hole) !== 0;
        if (isHole ? crossed >= CLEARING_CELLS && exit + BEYOND_CELLS <= range : crossed >= CROSSING_CELLS)
          news.set(cell, false);
      }
    });
  });
  // An obstacle need not fill its pixel, so one beam that it stops outweighs those that pass.
  for (const cell of hits)
    if (isNews(state, cell, true)) news.set(cell, true);
    else news.delete(cell);
  return news;
}
