import { type Cell, type Grid, isFree, NEIGHBOURS } from "../../core/grid/index.ts";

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
