import { cellsTouched } from "../../core/body/index.ts";
import { type Cell, cellAt, centreOf, emptyGrid, type Grid, type Point } from "../../core/grid/index.ts";
import { InputError } from "../../core/input-error/index.ts";
import { formatPoint, groundOf, startPixel } from "../../mission/opening/index.ts";
import { Barrier, type FloorSettings, type MissionState } from "../../mission/state/index.ts";
import type { LiveMission } from "./live.ts";
import { refusal } from "./operation.ts";

/**
 * The pixel on which one more body starts in a floor mission, or why it cannot. `world` is the simulator's, if there is
 * one. Floor that nobody has seen counts as free, since the robot stands on it.
 */
export function pixelOfNewBody(
  { mission, state }: LiveMission,
  floor: FloorSettings,
  place: Point,
  world: Grid | undefined,
): Cell | InputError {
  const { area, barriers, keepOuts } = state;
  const grid = emptyGrid(area.width, area.height);
  for (let cell = 0; cell < barriers.length; cell++)
    if (world?.blocked[cell] === 1 || (barriers[cell]! & ~Barrier.keepOut) !== 0) grid.blocked[cell] = 1;
  try {
    const found = startPixel(groundOf(grid, area, floor, [...keepOuts.values()]), place, bodiesOf(state));
    if (typeof found === "number") return cellAt(area, found);
    const advice = found.instead && `The nearest place that would do is ${formatPoint(found.instead)} in metres`;
    return refusal(mission, `${formatPoint(place)} ${found.fault}`, advice);
  } catch (error) {
    if (error instanceof InputError) return refusal(mission, error.fault.problem);
    throw error;
  }
}

/** Each robot, at every pixel along the legs that it may be on. */
function bodiesOf({ area, robots }: MissionState): Parameters<typeof startPixel>[2] {
  return robots.flatMap(({ name, cell, granted, near }) => {
    const along = granted.flatMap((to, index) => cellsTouched(area, [granted[index - 1] ?? cell, to], 0.5));
    return [cell, ...near, ...along].map((cell) => ({ name, cell, place: centreOf(area, cellAt(area, cell)) }));
  });
}
