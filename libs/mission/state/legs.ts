import { distanceBetween, gapToLeg } from "../../core/body/index.ts";
import { areNeighbours } from "../../core/grid/index.ts";
import type { Floor } from "./floor.ts";
import type { MissionState, Robot } from "./state.ts";

type Leg = readonly [from: number, to: number];

/** Whether one waypoint may follow another. */
export const isLeg = ({ area, floor }: MissionState, from: number, to: number): boolean =>
  floor === undefined
    ? areNeighbours(area, from, to)
    : from !== to && distanceBetween(area, from, to) <= floor.longestLeg;

/** The legs on which the log has a robot's centre. A place where it may stand is a leg of no length. */
export const legsOf = ({ cell, granted, near }: Robot): Leg[] => [
  ...[cell, ...near].map((place) => [place, place] as const),
  ...granted.map((to, index) => [granted[index - 1] ?? cell, to] as const),
];

/**
 * Tells whether a beam that ended in a cell may have met another robot, which a laser cannot tell from an obstacle. The log
 * may be several legs behind that robot. What stands in a robot's own way is left for its own laser to report.
 */
export function otherBodies(
  { robots }: MissionState,
  { area, reach, radius }: Floor,
  scanner: string,
): (cell: number) => boolean {
  const legs = robots.flatMap((robot) => (robot.name === scanner ? [] : legsOf(robot)));
  // The cell's centre may lie outside the body.
  const near = Math.max(reach, radius + Math.SQRT1_2);
  return (cell) => legs.some(([from, to]) => gapToLeg(area, cell, from, to) < near);
}
