import { eachCellWithin } from "../../../core/body/index.ts";
import type { PlannerBuffers } from "../buffers.ts";
import type { Planner } from "../strategy.ts";
import { type Direction, EAST } from "./direction.ts";
import { Draft } from "./draft.ts";
import { LastCalls } from "./last-calls.ts";
import { nextRoute, type Plan, startAt } from "./next-route.ts";
import { type Pattern, tourOf } from "./tour.ts";

/** A tour takes in about so many lane-wide squares of work. Without a prior map it is soon outdated, so it is smaller. */
const TOUR_SQUARES = { known: 10_000, exploring: 700 } as const;
/** A new tour is made when the old one misses this many spots of work within this distance of the robot. */
const NEWS = { spots: 3, metres: 4 } as const;

/** Keeps a tour of strokes over the robot's known work, and makes a new one when the floor or the work has changed. */
export function floorPlanner(buffers: PlannerBuffers, pattern: Pattern): Planner {
  const { bodyRouter } = buffers;
  const lastCalls = new LastCalls();
  let kept: { readonly plan: Plan; readonly seq: number } | undefined;
  let direction: Direction = EAST;

  return (state, robot) => {
    const newDraft = (): Draft => new Draft(state, robot, buffers.draft.fit(state.covered.length));
    let draft = newDraft();
    const onward = kept && resume(draft, kept.plan, kept.seq) ? nextRoute(bodyRouter, draft, kept.plan) : undefined;
    if (onward !== undefined) return onward;
    kept = undefined;
    const from = bodyRouter.standNear(draft.floor, robot.cell);
    if (from === undefined) return undefined;
    // Only the first tour on a prior map is likely to be driven to its end.
    const isThorough = state.priorFree !== undefined && robot.step === 0;
    for (let squares = TOUR_SQUARES[isThorough ? "known" : "exploring"]; ; squares *= 4) {
      draft = newDraft();
      const tour = tourOf(buffers, draft, { from, pattern, direction, squares, isThorough });
      const plan = { ...tour, way: [startAt(robot.cell)] };
      const route = nextRoute(bodyRouter, draft, plan);
      direction = tour.direction;
      if (route !== undefined) kept = { plan, seq: state.seq };
      if (route !== undefined || !tour.isPartial) return route ?? lastCalls.next(buffers, newDraft(), tour.lookouts);
    }
  };
}

/** Puts a plan in the draft. False if the robot has left it, part of it is another's work, or it misses work nearby. */
function resume(draft: Draft, { way, strokes, isPartial }: Plan, seq: number): boolean {
  const { state, floor, robot } = draft;
  if (way[0]!.cell !== robot.cell || robot.workSeq > seq) return false;
  if (strokes.some(({ witness }) => state.covered[witness] === 0 && !draft.isWork(witness))) return false;
  const ahead = way.map(({ cell }) => cell);
  if (ahead.length > 1) draft.count(ahead, 1);
  for (const { corners } of strokes) draft.count(corners, 1);
  if (floor.changedSeq <= seq && !isPartial) return true;
  const { area, tight } = floor;
  let missed = 0;
  eachCellWithin(area, robot.cell, draft.cellsOf(NEWS.metres), (cell) => {
    if (tight[cell] === 0 && draft.isLeft(cell)) missed++;
  });
  return missed < NEWS.spots * draft.spotCells;
}
