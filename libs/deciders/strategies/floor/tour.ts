import { defined } from "../../../core/invariant/index.ts";
import type { PlannerBuffers } from "../buffers.ts";
import { curveStrokes } from "./curve.ts";
import { type Direction, wallDirection } from "./direction.ts";
import type { Draft, Stroke } from "./draft.ts";
import { edgeStrokes, runsOf } from "./edges.ts";
import { laneStrokes } from "./lanes.ts";
import { Links } from "./links.ts";
import { Order } from "./order.ts";
import { isLookout } from "./last-calls.ts";
import { surroundingsOf } from "./surroundings.ts";

/** What fills the floor between the edges: the Hilbert curve wherever there is room for it, or lanes alone. */
export type Pattern = "curve" | "lanes";

export interface Tour {
  /** In the order and direction in which they are to be driven. */
  readonly strokes: Stroke[];
  /** The stands from which more floor is to be seen. */
  readonly lookouts: readonly number[];
  readonly direction: Direction;
  /** Whether the robot may have work farther off. */
  readonly isPartial: boolean;
}

/** No more strokes in a row than this are left out of a tour together. */
const MOST_DROPPED = 16;
/** A tool this many times as wide as body and margin sweeps the strip along a wall from its lanes. */
const WIDE_TOOL = 1.6;
/** What a thorough tour spends on its order. The most takes about a second. */
const EFFORT_PER_STROKE = 2000;
const MOST_EFFORT = 2_000_000;

interface TourRequest {
  /** The robot's stand. */
  readonly from: number;
  readonly pattern: Pattern;
  /** That of the robot's last tour. */
  readonly direction: Direction;
  /** About how much work to take in, in lane-wide squares. */
  readonly squares: number;
  /** Whether to spend several times as long on the order, which saves about 1%. */
  readonly isThorough: boolean;
}

/** A tour of a robot's nearest work. Its strokes are left in the draft. */
export function tourOf(buffers: PlannerBuffers, draft: Draft, request: TourRequest): Tour {
  const { from, pattern, squares, isThorough } = request;
  const { floor, state } = draft;
  const { marks } = buffers.draft;
  const around = surroundingsOf(draft, buffers.flood, marks, from, squares * floor.lane * floor.lane);
  const { hasStand, loops, isPartial } = around;
  const lookouts: number[] = [];
  const isAtWall = (stand: number): boolean => {
    if (!hasStand(stand)) return false;
    if (!isLookout(draft, stand)) return true;
    lookouts.push(stand);
    // Where a prior map stops knowing, there is mostly a wall.
    return state.priorFree?.[stand] === 1 && state.sensed[stand] === 0;
  };
  const walls = loops.flatMap((loop) => runsOf(loop, isAtWall, 1));
  const direction = wallDirection(floor, walls, request.direction);
  const strokes = [
    ...(floor.toolReach < WIDE_TOOL * floor.reach ? edgeStrokes(draft, walls) : []),
    ...(pattern === "curve" ? curveStrokes(draft, around) : []),
    ...laneStrokes(draft, around, marks, direction),
  ];
  const links = new Links(draft, from, strokes, (stands) => buffers.ways.waysBetween(floor.area, hasStand, stands));
  const order = new Order(links);
  order.improve(isThorough ? Math.min(EFFORT_PER_STROKE * strokes.length, MOST_EFFORT) : 0);
  const strokeAt = (end: number): Stroke => defined(strokes[(end - 1) >> 1], "a tour has only its strokes' ends");
  const entries = worthwhile(draft, links, [...order.ends], strokeAt)
    .filter((_, place) => place % 2 === 1)
    .slice(0, -1);
  const driven = entries.map((end) =>
    end % 2 === 1 ? strokeAt(end) : { ...strokeAt(end), corners: strokeAt(end).corners.toReversed() },
  );
  return { strokes: driven, lookouts, direction, isPartial };
}

/** Takes the stretches out of a tour that cost more time than their floor is worth. */
function worthwhile(draft: Draft, links: Links, ends: number[], strokeAt: (end: number) => Stroke): number[] {
  for (let first = ends.length - 3; first >= 1; first -= 2) {
    let [saved, best, bestEnd] = [links.between(ends[first - 1]!, ends[first]!), 0, first];
    for (let end = first; end < Math.min(ends.length - 1, first + 2 * MOST_DROPPED); end += 2) {
      const { corners, gain } = strokeAt(ends[end]!);
      saved += links.between(ends[end + 1]!, ends[end + 2]!) - draft.valueOf(gain);
      for (let index = 1; index < corners.length; index++)
        saved += draft.driveSeconds(corners[index - 1]!, corners[index]!);
      const net = saved > best ? saved - links.between(ends[first - 1]!, ends[end + 2]!, saved) : 0;
      if (net > best) [best, bestEnd] = [net, end + 2];
    }
    for (const end of ends.splice(first, bestEnd - first)) if (end % 2 === 1) draft.count(strokeAt(end).corners, -1);
  }
  return ends;
}
