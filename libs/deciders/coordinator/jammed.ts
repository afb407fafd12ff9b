import { type Floor, inService, type MissionState } from "../../mission/state/index.ts";
import { formatM2, Reach, reachOf, squareMetresOf } from "../../mission/status/index.ts";

/** Scraps come to less than this share of the floor, and the size of one body. */
const SCRAPS_SHARE = 0.02;

/** Why a fleet that gave up a route in a jam, and is now at rest, has not done its job. Nothing, if only scraps are left. */
export function whyJammed({ area, robots, covered }: MissionState, floor: Floor): string | undefined {
  const places = robots.filter(inService).map(({ cell }) => cell);
  const kinds = reachOf({ width: area.width, height: area.height, blocked: floor.closed.slice() }, places, floor);
  let [due, left] = [0, 0];
  kinds.forEach((kind, cell) => {
    if (kind === Reach.due) [due, left] = [due + 1, left + 1 - covered[cell]!];
  });
  if (left <= SCRAPS_SHARE * due + Math.PI * floor.radius * floor.radius) return undefined;
  return `the robots have no room to get past each other, and ${formatM2(squareMetresOf(area, left))} is left. Use fewer robots`;
}
