import { distanceBetween, eachRowWithin } from "../../../core/body/index.ts";
import { eachSwept, isLegBarred } from "../../../mission/state/index.ts";
import type { PlannerBuffers } from "../buffers.ts";
import type { PlannedRoute, Planner } from "../strategy.ts";
import { type Direction, EAST } from "./direction.ts";
import { Draft } from "./draft.ts";
import { isLookout, Looking } from "./looking.ts";
import { type Corner, smooth } from "./smoothing.ts";
import { type Pattern, type Tour, tourOf } from "./tour.ts";
import { T } from "./tune.ts";

/** A route sweeps up to this far, and the way is smoothed for this far beyond it. */
const ROUTE_METRES = 8;
const AHEAD_METRES = 3;

interface Plan extends Tour {
  /** From the end of the last route to the first of the tour's strokes that are left. */
  way: Corner[];
  readonly seq: number;
}

/** Keeps a tour of strokes over the robot's known work, and makes a new one when the floor or the work has changed. */
export function floorPlanner(buffers: PlannerBuffers, pattern: Pattern): Planner {
  let plan: Plan | undefined;
  let direction: Direction = EAST;
  const looking = new Looking();

  return (state, robot) => {
    const newDraft = (): Draft => new Draft(state, robot, buffers.draft.fit(state.covered.length));
    let draft = newDraft();
    const onward = plan !== undefined && resume(draft, plan) ? nextRoute(buffers, draft, plan) : undefined;
    if (onward !== undefined) return onward;
    plan = undefined;
    const from = buffers.bodyRouter.standNear(draft.floor, robot.cell);
    if (from === undefined) return undefined;
    for (let mostWork = state.priorFree ? T.first : T.window; ; mostWork *= 4) {
      draft = newDraft();
      const tour = tourOf(buffers, draft, from, pattern, direction, mostWork);
      direction = tour.direction;
      plan = { ...tour, way: [startAt(robot.cell)], seq: state.seq };
      const route = nextRoute(buffers, draft, plan);
      if (route !== undefined) return route;
      plan = undefined;
      if (!tour.isPartial) return looking.routeToLookout(buffers, draft, tour.lookouts);
    }
  };
}

const startAt = (cell: number): Corner => ({ cell, reason: "lane", isFixed: true, isSettled: true });

/** Puts a plan in the draft. False if the robot has left it, part of it is another's work, or it misses work nearby. */
function resume(draft: Draft, { way, strokes, seq, isPartial }: Plan): boolean {
  const { state, floor, robot } = draft;
  if (way[0]!.cell !== robot.cell || robot.workSeq > seq) return false;
  if (strokes.some(({ witness }) => state.covered[witness] === 0 && !draft.isWork(witness))) return false;
  if (way.length > 1)
    draft.count(
      way.map(({ cell }) => cell),
      1,
    );
  for (const { corners } of strokes) draft.count(corners, 1);
  if (floor.changedSeq <= seq && !isPartial) return true;
  const { area, tight } = floor;
  let missed = 0;
  eachRowWithin(area, robot.cell, robot.cell, draft.cellsOf(T.newsM), (y, firstX, lastX) => {
    for (let x = Math.max(firstX, 0); x <= Math.min(lastX, area.width - 1); x++)
      if (tight[y * area.width + x] === 0 && draft.isLeft(y * area.width + x)) missed++;
  });
  return missed < T.news * 10 * draft.patchCells;
}

/** The next part of a plan that sweeps something. Nothing, if the plan is done or barred. */
function nextRoute(buffers: PlannerBuffers, draft: Draft, plan: Plan): PlannedRoute | undefined {
  const { floor, robot } = draft;
  const { way, lookouts } = plan;
  const isNearLookout = (cell: number, cells: number): boolean =>
    lookouts.some((lookout) => distanceBetween(floor.area, cell, lookout) <= cells && isLookout(draft, lookout));
  const most = draft.cellsOf(isNearLookout(robot.cell, floor.sense + draft.cellsOf(2)) ? T.nearM : ROUTE_METRES);
  const sweeps = (from: number, to: number): boolean => {
    let any = false;
    eachSwept(floor, from, to, () => (any = true), draft.isWork);
    return any;
  };
  const route: number[] = [];
  let reason: string | undefined;
  for (let next = 1, length = 0; ; next++) {
    if (!extend(buffers, draft, plan, next)) return undefined;
    const corner = way[next];
    if (corner === undefined || (reason !== undefined && corner.reason !== reason && length > floor.longestLeg)) {
      way.splice(0, next - 1);
      return reason === undefined ? undefined : { route, reason };
    }
    const from = route.at(-1) ?? robot.cell;
    if (isLegBarred(floor, from, corner.cell)) return undefined;
    way[next] = { ...corner, isFixed: true };
    for (const to of buffers.bodyRouter.routeThrough(floor, from, [corner.cell])) {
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
function extend({ bodyRouter }: PlannerBuffers, draft: Draft, { way, strokes }: Plan, next: number): boolean {
  const { floor } = draft;
  const isLongEnough = (): boolean => {
    let length = 0;
    for (let index = next + 1; index < way.length; index++)
      length += distanceBetween(floor.area, way[index - 1]!.cell, way[index]!.cell);
    return way.length > next + 4 && length >= draft.cellsOf(AHEAD_METRES);
  };
  while (strokes.length > 0 && !isLongEnough()) {
    const { corners, reason } = strokes.shift()!;
    const link = bodyRouter.wayTo(floor, way.at(-1)!.cell, corners[0]!);
    if (link === undefined) return false;
    draft.count(corners, -1);
    [...link, ...corners.slice(1)].forEach((cell, index) => {
      draft.count([way.at(-1)!.cell, cell], 1);
      way.push({ cell, reason, isFixed: reason === "curve" && index >= link.length - 1, isSettled: false });
    });
    smooth(draft, way);
  }
  return true;
}
