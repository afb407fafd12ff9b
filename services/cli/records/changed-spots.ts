import { type Area, type Cell, cellAt, centreOf, contains, indexOf } from "../../../libs/core/grid/index.ts";
import { squareMetresOf } from "../../../libs/mission/status/index.ts";

/** Changed pixels that lie together. The place and the sides are those of the box round them, in metres. */
export interface Spot {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly m2: number;
}

/** A laser leaves gaps in the face of one obstacle, so pixels this far apart still lie together. */
const JOINED_PIXELS = 2;

const toMillimetres = (metres: number): number => Number(metres.toFixed(3));

/** The largest comes first. */
export function spotsOf(area: Area, pixels: readonly Cell[]): Spot[] {
  const left = new Set(pixels.map((pixel) => indexOf(area, pixel)));
  const spots: Spot[] = [];
  for (const first of left) {
    left.delete(first);
    const members = [cellAt(area, first)];
    let [[minX, minY], [maxX, maxY]] = [members[0]!, members[0]!];
    for (const [x, y] of members) {
      [minX, minY, maxX, maxY] = [Math.min(minX, x), Math.min(minY, y), Math.max(maxX, x), Math.max(maxY, y)];
      for (let nearY = y - JOINED_PIXELS; nearY <= y + JOINED_PIXELS; nearY++)
        for (let nearX = x - JOINED_PIXELS; nearX <= x + JOINED_PIXELS; nearX++)
          if (contains(area, nearX, nearY) && left.delete(nearY * area.width + nearX)) members.push([nearX, nearY]);
    }
    const centre = centreOf(area, [(minX + maxX) / 2, (minY + maxY) / 2]);
    spots.push({
      x: toMillimetres(centre.x),
      y: toMillimetres(centre.y),
      width: toMillimetres((maxX - minX + 1) * area.cellMetres),
      height: toMillimetres((maxY - minY + 1) * area.cellMetres),
      m2: squareMetresOf(area, members.length),
    });
  }
  return spots.sort((a, b) => b.m2 - a.m2);
}
