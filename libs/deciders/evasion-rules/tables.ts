import { isNextTo, isSmallHole, squaredDistance, type CurveView } from "./curve-view.ts";

/** `near(t; a, b)` in the paper: `a` if it is nearer to `t` than `b` is, else `b`. */
type Near = readonly [t: number, a: number, b: number];

/** Nodes are counted from the blocked node n. */
interface Row {
  readonly waypoints: readonly (number | Near)[];
  readonly resume: number;
}

/** The evasions of Joshi, Bhatt and Sinha (arXiv 1910.03210). `ruleFor` says when each applies. */
// prettier-ignore
const ROWS = {
  "skip-one":           { waypoints: [],                         resume: 1 },
  "straight-even-pair": { waypoints: [[4, -2, -4], 4, 2, 1, 2],  resume: 4 },
  "straight-even":      { waypoints: [3],                        resume: 1 },
  "straight-odd-pair":  { waypoints: [-2, -4, [-4, 2, 4]],       resume: 1 },
  "straight-odd":       { waypoints: [-3],                       resume: 1 },
  "skip-two":           { waypoints: [],                         resume: 2 },
  "turn-pair-0":        { waypoints: [[14, -4, -2], 14],         resume: 2 },
  "turn-pair-2":        { waypoints: [11, 5],                    resume: 2 },
  "turn-pair-6":        { waypoints: [-2, -4],                   resume: 2 },
  "turn-pair-8":        { waypoints: [5, 3],                     resume: 2 },
  "turn-pair-12":       { waypoints: [-4, -10],                  resume: 2 },
  "turn-pair-14":       { waypoints: [-13, [-13, 5, 3]],         resume: 2 },
} as const satisfies Record<string, Row>;

export type Rule = keyof typeof ROWS;

interface Evasion {
  readonly rule: Rule;
  readonly waypoints: readonly number[];
  /** The node at which the robot rejoins the curve. */
  readonly resume: number;
}

const isRule = (name: string): name is Rule => name in ROWS;

/** The first row that matches, and the node from which it counts. */
function ruleFor(view: CurveView, at: number, n: number): readonly [Rule, number] | undefined {
  const { isBlocked } = view;
  const isStraight = (node: number): boolean => squaredDistance(view, node - 1, node + 1) === 4;
  if (isNextTo(view, at, n + 1) && !isBlocked(n + 1)) return ["skip-one", n];
  if (isStraight(n) && n % 2 === 0) return [isBlocked(n + 3) ? "straight-even-pair" : "straight-even", n];
  if (isStraight(n)) return [isBlocked(n - 3) ? "straight-odd-pair" : "straight-odd", n];
  if (!isBlocked(n + 1)) return undefined;
  if (isNextTo(view, at, n + 2)) return ["skip-two", n];
  if (isStraight(n + 1)) return ruleFor(view, at, n + 1);
  const rule = `turn-pair-${n % 16}`;
  return isRule(rule) ? [rule, n] : undefined;
}

/** How a robot on node `at` gets round `blocked`, its next node. Nothing when the hole is outside the theorem. */
export function evasionOf(view: CurveView, at: number, blocked: number): Evasion | undefined {
  const match = isSmallHole(view, blocked) ? ruleFor(view, at, blocked) : undefined;
  if (match === undefined) return undefined;
  const [rule, n] = match;
  const row: Row = ROWS[rule];
  const near = ([t, a, b]: Near): number =>
    squaredDistance(view, n + t, n + a) < squaredDistance(view, n + t, n + b) ? a : b;
  return {
    rule,
    waypoints: row.waypoints.map((offset) => n + (typeof offset === "number" ? offset : near(offset))),
    resume: n + row.resume,
  };
}
