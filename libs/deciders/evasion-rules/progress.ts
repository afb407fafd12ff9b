import { evasionOf, type Rule } from "./tables.ts";
import { isNextTo, type Terrain } from "./terrain.ts";

/** How far a robot has come. */
export interface Progress {
  /** The node that it stands on. */
  readonly node: number;
  /** The rule that brought it there: none along the curve. */
  readonly rule: Rule | undefined;
  /** What is left of an evasion, and the node at which the curve goes on after that. */
  readonly waypoints: readonly number[];
  readonly next: number;
  /** The rule of an evasion that has yet to bring it to `next`. */
  readonly evading: Rule | undefined;
}

const NONE: readonly number[] = [];

export const onCurveAt = (node: number, rule?: Rule): Progress => ({
  node,
  rule,
  waypoints: NONE,
  next: node + 1,
  evading: undefined,
});

/** The paper's next move. Nothing at the end of the robot's stretch, or where the tables lead to no free neighbour. */
export function advance(terrain: Terrain, progress: Progress): Progress | undefined {
  const { node } = progress;
  let { waypoints, next, evading } = progress;
  for (;;) {
    const to = waypoints[0] ?? next;
    if (to === node) {
      if (waypoints.length > 0) waypoints = waypoints.slice(1);
      else [next, evading] = [next + 1, undefined];
    } else if (!terrain.isBlocked(to)) {
      if (!isNextTo(terrain, node, to)) return undefined;
      if (waypoints.length === 0) return onCurveAt(to, evading);
      return { node: to, rule: evading, waypoints: waypoints.slice(1), next, evading };
    } else {
      const evasion = waypoints.length === 0 ? evasionOf(terrain, node, next) : undefined;
      if (evasion === undefined) return undefined;
      ({ waypoints, resume: next, rule: evading } = evasion);
    }
  }
}
