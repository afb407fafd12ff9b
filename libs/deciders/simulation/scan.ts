import { cellsSeen } from "../../core/body/index.ts";
import { type Cell, type Grid, isFree, NEIGHBOURS } from "../../core/grid/index.ts";
import { type Floor, isNews, type MissionState, patchOf } from "../../mission/state/index.ts";

const SCANS = Array.from({ length: 256 }, (_, bits) =>
  NEIGHBOURS.map((_, way) => ((bits >> way) & 1 ? "#" : ".")).join(""),
);

/** What a perfect sensor sees from a cell. */
export function scanAt(world: Grid, cell: Cell): string {
  let bits = 0;
  for (let way = 0; way < 8; way++)
    if (!isFree(world, cell[0] + NEIGHBOURS[way]![0], cell[1] + NEIGHBOURS[way]![1])) bits |= 1 << way;
  return SCANS[bits]!;
}

/** Gives the patch of what a perfect laser sees from a cell, and the mission does not know. It sees through robots. */
export const idealLaser =
  (world: Grid) =>
  (state: MissionState, { sense }: Floor, from: number): string => {
    const isBlocked = (cell: number): boolean => world.blocked[cell] === 1;
    const news = cellsSeen(world, from, sense).filter((cell) => isNews(state, cell, isBlocked(cell)));
    return patchOf(news, isBlocked);
  };
