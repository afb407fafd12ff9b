import { type BodyRouter, distanceBetween, eachRowWithin } from "../../core/body/index.ts";
import { STRAIGHT } from "../../core/routing/index.ts";
import { type Floor, inService, type MissionState, type Sector } from "../../mission/state/index.ts";

/** A berth lies within this many widths of a body from its start, and more in a large fleet. */
const NEAR_BODIES = 3;

/**
 * Where the robot of a sector ends a floor mission: on the sector's start, if it fits there with its margin and keeps its
 * distance from the berths that were given before it, and otherwise on the nearest stand that does.
 */
export function berthOf(state: MissionState, floor: Floor, router: BodyRouter, wanted: Sector): number | undefined {
  const { area, tight, reach } = floor;
  const berths: number[] = [];
  const displaced: Sector[] = [];
  // By place, so that swaps change no berth.
  for (const sector of state.sectors.toSorted((a, b) => a.home - b.home)) {
    const { home, robot } = sector;
    if (!inService(robot)) continue;
    if (tight[home] === 1 || berths.some((berth) => distanceBetween(area, home, berth) < 2 * reach))
      displaced.push(sector);
    else if (sector === wanted) return home;
    else berths.push(home);
  }

  const taken = new Uint8Array(tight.length);
  const take = (berth: number): void =>
    void eachRowWithin(area, berth, berth, 2 * reach, (y, firstX, lastX) => {
      if (y >= 0) taken.fill(1, y * area.width + Math.max(firstX, 0), y * area.width + Math.min(lastX + 1, area.width));
    });
  berths.forEach(take);
  const maxCost = (NEAR_BODIES + Math.sqrt(state.robots.length)) * 2 * reach * STRAIGHT;
  for (const sector of displaced) {
    const stand = router.standNear(floor, sector.home);
    const way =
      stand === undefined
        ? undefined
        : router.cells.routeToNearest({ area, barriers: tight }, stand, (cell) => taken[cell] === 0, { maxCost });
    const berth = way && (way.at(-1) ?? stand);
    if (sector === wanted) return berth;
    if (berth !== undefined) take(berth);
  }
  return undefined;
}
