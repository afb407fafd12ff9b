import { defined } from "../../../core/invariant/index.ts";
import type { PlannerBuffers } from "../buffers.ts";
import { curveStrokes } from "./curve.ts";
import { type Direction, wallDirection } from "./direction.ts";
import type { Draft, Stroke } from "./draft.ts";
import { edgeStrokes, runsOf } from "./edges.ts";
import { laneStrokes } from "./lanes.ts";
import { Links } from "./links.ts";
import { Order } from "./order.ts";
import { isLookout } from "./looking.ts";
import { surroundingsOf } from "./surroundings.ts";
import { T } from "./tune.ts";

/** What fills the floor between the edges: the Hilbert curve wherever there is room for it, or lanes alone. */
export type Pattern = "curve" | "lanes";

export interface Tour {
  /** In the order and direction in which they are to be driven. */
  readonly strokes: Stroke[];
  /** The stands from which more floor is to be seen, nearest loops first. */
  readonly lookouts: readonly number[];
  readonly direction: Direction;
  /** Whether the robot may have work farther off. */
  readonly isPartial: boolean;
}

/** No more strokes in a row than this are left out of a tour together. */
const MOST_DROPPED = 16;

/** A tour of the nearest `mostWork` cells of a robot's work, from the stand `from`. Its strokes are left in the draft. */
export function tourOf(
  buffers: PlannerBuffers,
  draft: Draft,
  from: number,
  pattern: Pattern,
  before: Direction,
  mostWork: number,
): Tour {
  const { floor, state } = draft;
  const { marks } = buffers.draft;
  const around = surroundingsOf(draft, buffers.flood, marks, from, mostWork);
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
  const direction = wallDirection(floor, walls, before);
  const strokes = [
    // A tool that is much wider than the body sweeps the strip along a wall from its lanes.
    ...(T.edges && floor.toolReach < T.wide * floor.reach ? edgeStrokes(draft, walls) : []),
    ...(pattern === "curve" ? curveStrokes(draft, around) : []),
    ...laneStrokes(draft, around, marks, direction),
  ];
  const links = new Links(draft, from, strokes, (stands) => buffers.ways.waysBetween(floor.area, hasStand, stands));
  const order = new Order(links);
  order.improve((state.priorFree !== undefined && draft.robot.step === 0 ? 2000 : 0) * strokes.length);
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
