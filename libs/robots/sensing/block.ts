import { type Area, type Cell, centreOf } from "../../core/grid/index.ts";
import type { Command } from "../link/index.ts";

/** A cell and its neighbours as an area of 3×3, in whose middle it lies. Any waypoint of a command fixes the grid. */
export function blockAround(cell: Cell, { route: [known], grid }: Pick<Command, "route" | "grid">): Area {
  const size = { width: 3, height: 3, cellMetres: grid.cellMetres };
  const corner: Cell = [cell[0] - known.cell[0] - 2, cell[1] - known.cell[1] - 2];
  const origin = centreOf({ ...size, origin: { x: known.x, y: known.y, yaw: grid.yaw } }, corner);
  return { ...size, origin: { ...origin, yaw: grid.yaw } };
}
