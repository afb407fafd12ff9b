import { type BodyRouter, distanceBetween } from "../../../core/body/index.ts";
import { eachSwept, isLegBarred } from "../../../mission/state/index.ts";
import type { PlannedRoute } from "../strategy.ts";
import type { Draft } from "./draft.ts";
import { isLookout } from "./last-calls.ts";
import { type Corner, smooth } from "./smoothing.ts";
import type { Tour } from "./tour.ts";

/** A route sweeps up to this far. Where the robot is about to see more floor, it should soon plan again. */
const ROUTE_METRES = { known: 8, exploring: 3 } as const;
/** The way is smoothed this far, and for so many corners, beyond what is driven. */
const AHEAD = { metres: 3, corners: 4 } as const;

/** A tour that is being driven. Its strokes move to `way` as the robot nears them. */
export interface Plan extends Tour {
  /** From the end of the last route on. */
  readonly way: Corner[];
}

export const startAt = (cell: number): Corner => ({ cell, reason: "lane", isFixed: true, isSettled: true });

/** The next part of a plan that sweeps something. Nothing, if the plan is done or barred. */
export function nextRoute(router: BodyRouter, draft: Draft, plan: Plan): PlannedRoute | undefined {
  const { floor, robot } = draft;
  const { way, lookouts } = plan;
  const isNearLookout = (cell: number, cells: number): boolean =>
    lookouts.some((lookout) => distanceBetween(floor.area, cell, lookout) <= cells && isLookout(draft, lookout));
  const isExploring = isNearLookout(robot.cell, floor.sense + draft.cellsOf(ROUTE_METRES.exploring));
  const most = draft.cellsOf(ROUTE_METRES[isExploring ? "exploring" : "known"]);
  const sweeps = (from: number, to: number): boolean => {
    let any = false;
    eachSwept(floor, from, to, () => (any = true), draft.isWork);
    return any;
  };
  const route: number[] = [];
  let reason: string | undefined;
  for (let next = 1, length = 0; ; next++) {
    if (!extend(router, draft, plan, next)) return undefined;
    const corner = way[next];
    if (corner === undefined || (reason !== undefined && corner.reason !== reason && length > floor.longestLeg)) {
      way.splice(0, next - 1);
      return reason === undefined ? undefined : { route, reason };
    }
    const from = route.at(-1) ?? robot.cell;
    if (isLegBarred(floor, from, corner.cell)) return undefined;
    way[next] = { ...corner, isFixed: true };
    for (const to of router.routeThrough(floor, from, [corner.cell])) {
      const at = route.at(-1) ?? robot.cell;
      route.push(to);
      if (reason === undefined && sweeps(at, to)) reason = corner.reason;
      if (reason === undefined) continue;
      length += distanceBetween(floor.area, at, to);
      if (length < most && !(to === corner.cell && isNearLookout(to, floor.lane))) continue;
      way.splice(0, to === corner.cell ? next + 1 : next, startAt(to));
      if (to !== corner.cell) way[1] = corner;
      return { route, reason };
    }
  }
}

/** Joins strokes to the way and smooths it, until it reaches well beyond corner `next`. False if one cannot be reached. */
function extend(router: BodyRouter, draft: Draft, { way, strokes }: Plan, next: number): boolean {
  const { floor } = draft;
  const isLongEnough = (): boolean => {
    let length = 0;
    for (let index = next + 1; index < way.length; index++)
      length += distanceBetween(floor.area, way[index - 1]!.cell, way[index]!.cell);
    return way.length > next + AHEAD.corners && length >= draft.cellsOf(AHEAD.metres);
  };
  while (strokes.length > 0 && !isLongEnough()) {
    const { corners, reason } = strokes.shift()!;
    const link = router.wayTo(floor, way.at(-1)!.cell, corners[0]!);
    if (link === undefined) return false;
    draft.count(corners, -1);
    [...link, ...corners.slice(1)].forEach((cell, index) => {
      draft.count([way.at(-1)!.cell, cell], 1);
      way.push({ cell, reason, isFixed: reason === "curve" && index >= link.length - 1, isSettled: false });
    });
    smooth(router, draft, way);
  }
  return true;
}
