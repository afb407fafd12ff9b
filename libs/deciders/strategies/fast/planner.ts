import { leastCost, type Router, STRAIGHT } from "../../../core/routing/index.ts";
import type { MissionState, Robot } from "../../../mission/state/index.ts";
import type { PlannerBuffers } from "../buffers.ts";
import type { Planner } from "../strategy.ts";
import { routeToWork } from "../work.ts";
import { longLegEndsOf } from "./candidates.ts";
import { Costs } from "./costs.ts";
import { type WorkTour, firstTour } from "./first-tour.ts";
import { Improver } from "./improve.ts";
import { addReopened, dropDone, neighboursOf, updateLegCosts } from "./repair.ts";
import type { Tour } from "./tour.ts";

/** The effort that goes into improving a tour for each move. */
const MOVE_EFFORT = 2000;
/** A new tour gets this much more, divided by the number of robots, since they all begin on the same event. */
const FLEET_EFFORT = 400_000;
/** A robot farther than this from its work drives there first. It may swap sectors on the way. */
const APPROACH_CELLS = 3;
const ROUTE_CELLS = 8;
/** These places, and long legs that end this near the robot, will be driven soon, and so are checked again. */
const NEXT_PLACES = 4;
const NEAR = 6 * STRAIGHT;
/** Rather than drive a leg this long, a robot looks for nearer work that its tour left out. */
const FAR_LEG = 16 * STRAIGHT;
/** When this many cells leave or join the sector at once, a new tour is better than a repaired one. */
const LARGE_CHANGE_CELLS = 64;

interface Memory extends WorkTour {
  /** Cells whose legs may be improved, and for which no decision has had enough effort left. */
  readonly backlog: Set<number>;
  /** The last route, and how things stood when it was planned. */
  readonly route: readonly number[];
  readonly seq: number;
  readonly holes: number;
  readonly open: number;
}

type Kept = Pick<Memory, "tour" | "isPartial" | "backlog">;

/** Keeps a tour of all the work near the robot, taking what is not sensed to be free, and repairs it after each scan. */
export function fastPlanner(buffers: PlannerBuffers): Planner {
  let memory: Memory | undefined;

  const follow = (state: MissionState, robot: Robot, kept: Kept): number[] | undefined => {
    const route = routeAlong(buffers.router, state, kept.tour);
    if (route === undefined) return undefined;
    const { tour, isPartial, backlog } = kept;
    const { seq, counts } = state;
    memory = {
      tour,
      isPartial,
      backlog,
      route: route.slice(-ROUTE_CELLS),
      seq,
      holes: counts.holes,
      open: robot.sector.open,
    };
    return route;
  };

  return (state, robot) => {
    const last = memory;
    memory = undefined;
    const onward = last !== undefined && repair(buffers, state, robot, last) ? follow(state, robot, last) : undefined;
    if (onward !== undefined) return { route: onward, reason: "tour" };
    const approach = routeToWork(buffers, state, robot);
    if (approach === undefined) return undefined;
    const first = approach.length <= APPROACH_CELLS ? follow(state, robot, begin(buffers, state, robot)) : undefined;
    return first === undefined ? { route: approach, reason: "approach" } : { route: first, reason: "tour" };
  };
}

function begin(buffers: PlannerBuffers, state: MissionState, robot: Robot): Kept {
  const costs = new Costs(buffers.router, state);
  const { tour, isPartial } = firstTour(buffers, state, robot, costs);
  const backlog = new Set<number>();
  dropDone(state, robot, tour);
  updateLegCosts(buffers.flood, tour, costs, false, backlog);
  new Improver(tour, costs, buffers.exchange).improve(backlog, MOVE_EFFORT + FLEET_EFFORT / state.robots.length);
  return { tour, isPartial, backlog };
}

/** Brings the tour up to date, or returns false if it is not worth keeping. */
function repair(buffers: PlannerBuffers, state: MissionState, robot: Robot, last: Memory): boolean {
  const { tour, backlog } = last;
  if (robot.workSeq > last.seq || Math.abs(robot.sector.open - last.open) > LARGE_CHANGE_CELLS) return false;
  dropDone(state, robot, tour);
  if (state.reopenedSeq > last.seq) addReopened(state, robot, tour, [...last.route, robot.cell]);

  const costs = new Costs(buffers.router, state);
  const toCheck = new Set<number>();
  const isBarred = (cell: number): boolean => state.barriers[cell] !== 0;
  updateLegCosts(
    buffers.flood,
    tour,
    costs,
    state.counts.holes !== last.holes && neighboursOf(state, robot.cell).some(isBarred),
    toCheck,
  );

  for (let place = 1; place < Math.min(tour.length, NEXT_PLACES); place++) toCheck.add(tour.cells[place]!);
  for (const cell of longLegEndsOf(tour)) if (leastCost(state.area, cell, robot.cell) <= NEAR) toCheck.add(cell);
  const improver = new Improver(tour, costs, buffers.exchange);
  const limit = costs.effort + MOVE_EFFORT * (1 + last.route.length);
  improver.improve(toCheck, limit);
  for (const cell of toCheck) backlog.add(cell);
  improver.improve(backlog, limit);
  return !last.isPartial || tour.legs[0]! <= FAR_LEG;
}

/** The tour as far as the first cell from which a scan is likely to tell something new. */
function routeAlong(router: Router, state: MissionState, { cells, length }: Tour): number[] | undefined {
  const isKnown = (cell: number): boolean =>
    state.sensed[cell] === 1 || state.barriers[cell] !== 0 || state.priorFree?.[cell] === 1;
  const route = length > 1 ? router.routeTo(state, cells[0]!, cells[1]!) : undefined;
  for (let place = 2; route !== undefined && place < length && route.length < ROUTE_CELLS; place++) {
    const from = route.at(-1)!;
    if (!neighboursOf(state, from).every(isKnown)) break;
    if (route.includes(cells[place]!)) continue;
    const leg = router.routeTo(state, from, cells[place]!, { maxCost: ROUTE_CELLS * STRAIGHT });
    if (leg === undefined) break;
    route.push(...leg);
  }
  return route;
}
