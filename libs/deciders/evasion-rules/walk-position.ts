import { isNextTo, type CurveView } from "./curve-view.ts";
import { evasionOf, type Rule } from "./tables.ts";

/** Where a robot is on the paper's walk. */
export interface WalkPosition {
  /** The node that it stands on. */
  readonly node: number;
  /** The rule that brought it there: none along the curve. */
  readonly rule: Rule | undefined;
  /** What is left of an evasion, and the node at which the curve goes on after that. */
  readonly waypoints: readonly number[];
  readonly next: number;
  /** The rule of an evasion that has not yet brought it to `next`. */
  readonly evading: Rule | undefined;
}

const NONE: readonly number[] = [];

export const onCurveAt = (node: number, rule?: Rule): WalkPosition => ({
  node,
  rule,
  waypoints: NONE,
  next: node + 1,
  evading: undefined,
});

/** The paper's next move. Nothing at the end of the robot's nodes, or where the tables lead to no free neighbour. */
export function advance(view: CurveView, position: WalkPosition): WalkPosition | undefined {
  const { node } = position;
  let { waypoints, next, evading } = position;
  for (;;) {
    const to = waypoints[0] ?? next;
    if (to === node) {
      if (waypoints.length > 0) waypoints = waypoints.slice(1);
      else [next, evading] = [next + 1, undefined];
    } else if (!view.isBlocked(to)) {
      if (!isNextTo(view, node, to)) return undefined;
      if (waypoints.length === 0) return onCurveAt(to, evading);
      return { node: to, rule: evading, waypoints: waypoints.slice(1), next, evading };
    } else {
      const evasion = waypoints.length === 0 ? evasionOf(view, node, next) : undefined;
      if (evasion === undefined) return undefined;
      ({ waypoints, resume: next, rule: evading } = evasion);
    }
  }
}
