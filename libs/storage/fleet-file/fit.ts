import type { Command } from "../../robots/link/index.ts";
import type { Fleet } from "./fleet.ts";

/** Under every pose fault at once, simulated robots' centres kept this far from holes. */
export const WIDEST_RADIUS_CELLS = 0.35;

export const metres = (value: number): string => `${Number(value.toPrecision(3))} m`;

export function whyTooWide(radius: number, cellMetres: number): string | undefined {
  if (radius <= WIDEST_RADIUS_CELLS * cellMetres + 1e-9) return undefined;
  return `the robot is ${metres(2 * radius)} wide, and cells of ${metres(cellMetres)} take robots up to ${metres(2 * WIDEST_RADIUS_CELLS * cellMetres)} wide`;
}

export const CUTS_CORNERS = "the paper's strategy drives over the corners of blocked cells";

/** Why a robot must not drive in a command's mission, which need not have been started from the fleet file. */
export function whyUnfit(fleet: Fleet, robot: { readonly radius: number }, command: Command): string | undefined {
  if (command.cutCorners && !fleet.cutCorners) return `${CUTS_CORNERS}, and the fleet file does not allow that`;
  return whyTooWide(robot.radius, command.grid.cellMetres);
}
