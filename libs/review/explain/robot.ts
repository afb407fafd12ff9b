import { gapBetweenLegs } from "../../core/body/index.ts";
import { cellAt, sideCells } from "../../core/grid/index.ts";
import { hasEnded, heldCells, type MissionState, type Robot } from "../../mission/state/index.ts";
import { formatPlace } from "../../mission/status/index.ts";
import type { EventTrail } from "./causes.ts";
import { givingWay, purposeOf } from "./describe.ts";
import type { HoleHistory } from "./holes.ts";
import type { Grant, Journey, Journeys, Origin } from "./journeys.ts";
import { wordingOf } from "./wording.ts";

export interface Answer {
  readonly summary: string;
  readonly trail: EventTrail;
}

export const trailOfGrant = (state: MissionState, holes: HoleHistory, { origin, trail }: Grant): EventTrail =>
  origin === undefined ? trail : [...holes.beside(state, origin), ...origin.trail, ...origin.swaps, ...trail];

/** What a robot is doing and why. For one that stands, also how it got there. */
export function answerOnRobot(state: MissionState, robot: Robot, journeys: Journeys, holes: HoleHistory): Answer {
  const journey = journeys.of(robot);
  const { origin, ahead, grants, arrival, arrivedBy, work, sinceGrant } = journey;
  const blocker = blockerOf(state, robot, journey);
  const grant = grants[0] ?? (ahead.length > 0 ? { origin, trail: [] } : arrivedBy);
  const other = blocker && journeys.of(blocker);
  return {
    summary: `${robot.name} was ${wordingOf(state).on(cellAt(state.area, robot.cell))}, ${doing(state, robot, journey, blocker)}.`,
    trail: [
      ...(grant === undefined ? [] : trailOfGrant(state, holes, grant)),
      ...[work, arrival, other?.arrival, other?.grants.at(-1)?.trail[0]].flatMap((entry) => entry ?? []),
      ...sinceGrant,
    ],
  };
}

function blockerOf(state: MissionState, robot: Robot, { ahead }: Journey): Robot | undefined {
  const next = ahead.at(-1);
  if (next === undefined || robot.granted.length > 0) return undefined;
  const { area, floor } = state;
  if (floor !== undefined) {
    const isInTheWay = ({ cell, granted }: Robot): boolean =>
      [cell, ...granted].some(
        (to, leg, way) => gapBetweenLegs(area, robot.cell, next, way[leg - 1] ?? to, to) < floor.radius + floor.reach,
      );
    return state.robots.find((other) => other !== robot && isInTheWay(other));
  }
  for (const cell of [next, ...sideCells(area, robot.cell, next)]) {
    const holder = state.robots.find((other) => other !== robot && heldCells(state, other).includes(cell));
    if (holder !== undefined) return holder;
  }
  return undefined;
}

function doing(state: MissionState, robot: Robot, journey: Journey, blocker: Robot | undefined): string {
  const name = (cell: number): string => formatPlace(state, cell);
  if (robot.status === "lost") return `and lost: ${robot.lostWhy}`;
  if (robot.status === "withdrawn") return "and withdrawn";
  if (robot.status === "flagged") return "when last seen, and its place was in doubt";
  if (robot.status === "locating") return "by the plan, but had not been seen there yet";
  if (hasEnded(state)) return `and the mission had ended (${state.phase})`;
  if (robot.stopped) return "stopped by an operator";
  if (state.paused) return "and the mission was paused";
  if (robot.recalled) return "told to halt";
  if (robot.granted.length > 0)
    return `driving to ${name(robot.granted[0]!)}${routeText(state, robot, journey.grants[0]?.origin)}`;
  if (state.locating > 0) return "waiting until every robot was located";
  const next = journey.ahead.at(-1);
  if (next === undefined) return robot.idle ? "with nothing to do" : "waiting for its planner";
  return `waiting for ${blocker === undefined ? "a grant of" : `${blocker.name} to clear the way to`} ${name(next)}${routeText(state, robot, journey.origin)}`;
}

function routeText(state: MissionState, robot: Robot, origin: Origin | undefined): string {
  if (origin === undefined) return "";
  const { plan } = origin;
  const route = `, on a route to ${wordingOf(state).place(plan.route.at(-1)!)}`;
  if (plan.type === "RobotGaveWay")
    return `${route} that took ${plan.robot === robot.name ? "it" : plan.robot} ${givingWay(plan)}`;
  const planner = plan.robot === robot.name ? "planned" : `that was planned for ${plan.robot}`;
  return `${route} ${planner} ${purposeOf(plan, state)}`;
}
