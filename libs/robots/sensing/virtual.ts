import { type Area, indexOf, NEIGHBOURS } from "../../core/grid/index.ts";
import { placeOn, type Survey } from "../../mission/sensed-map/index.ts";

/** The scan that a map gives from the middle of a block, by world coordinates. All beyond the map is blocked. */
export function virtualScan(obstacles: Survey, block: Area): string {
  const { blocked, unknown } = placeOn(block, obstacles);
  return NEIGHBOURS.map(([dx, dy]) => {
    const cell = indexOf(block, [1 + dx, 1 + dy]);
    return blocked[cell] === 1 || unknown[cell] === 1 ? "#" : ".";
  }).join("");
}

/** A sensor's scan, with the map's obstacles added. */
export const withVirtual = (sensed: string, virtual: string): string =>
  Array.from(sensed, (seen, way) => (virtual[way] === "#" ? "#" : seen)).join("");
