import { cellOfNode, nodeOfCell } from "../../core/curve/index.ts";
import { type Cell, contains, indexOf } from "../../core/grid/index.ts";
import type { MissionState, Sector } from "../../mission/state/index.ts";
import type { CurveView } from "../evasion-rules/index.ts";

/**
 * A sector as the paper's tables see it. Its nodes are those of the whole 2^N square, since the tables depend on their
 * numbers; `state.curve` numbers only the nodes inside the area.
 */
export function sectorViewOf(state: MissionState, sector: Sector): CurveView {
  const { area, barriers, owner } = state;
  const { order } = state.curve;
  const isInSector = (x: number, y: number): boolean => contains(area, x, y) && owner[y * area.width + x] === sector.id;
  const cellOf = (node: number): Cell | undefined => {
    const cell = node >= 0 && node < 4 ** order ? cellOfNode(order, node) : undefined;
    return cell !== undefined && isInSector(cell[0], cell[1]) ? cell : undefined;
  };
  return {
    cellOf,
    nodeAt: (x, y) => (isInSector(x, y) ? nodeOfCell(order, [x, y]) : undefined),
    isBlocked: (node) => {
      const cell = cellOf(node);
      return cell !== undefined && barriers[indexOf(area, cell)] !== 0;
    },
  };
}
