import { contains, NEIGHBOURS } from "../../../core/grid/index.ts";
import { leastCost, STRAIGHT } from "../../../core/routing/index.ts";
import type { MissionState, Robot } from "../../../mission/state/index.ts";
import type { Flood } from "../flood.ts";
import { isWork } from "../work.ts";
import { TOO_FAR, type Costs } from "./costs.ts";
import { MOST_CELLS, STALE, type Tour } from "./tour.ts";

/** A hole next to the robot can lengthen a leg only if going through the robot's cell adds less than this to the leg. */
const NEAR_ROBOT_DETOUR = 4 * STRAIGHT;

export function neighboursOf({ area }: MissionState, cell: number): number[] {
  const [x, y] = [cell % area.width, Math.floor(cell / area.width)];
  const cells: number[] = [];
  for (const [dx, dy] of NEIGHBOURS) if (contains(area, x + dx, y + dy)) cells.push(cell + dy * area.width + dx);
  return cells;
}

/** Starts the tour from where the robot now stands, without the cells that are no longer its work. */
export function dropDone(state: MissionState, robot: Robot, tour: Tour): void {
  const { owner, covered, barriers } = state;
  const { cell: here, sector } = robot;
  tour.startFrom(here, robot.previous);
  tour.keep((cell) => owner[cell] === sector.id && covered[cell] === 0 && barriers[cell] === 0 && cell !== here);
}

/** Puts newly opened work round these cells on the tour, after a neighbour if it has one there. */
export function addReopened(state: MissionState, robot: Robot, tour: Tour, passed: readonly number[]): void {
  for (const cell of passed.flatMap((centre) => neighboursOf(state, centre)))
    if (isWork(state, robot, cell) && tour.placeOf(cell) < 0)
      tour.insert(1 + Math.max(0, ...neighboursOf(state, cell).map((neighbour) => tour.placeOf(neighbour))), cell);
}

/** Works out the stale legs, and those that the robot's last scan may have changed. Adds their ends to `toCheck`. */
export function updateLegCosts(flood: Flood, tour: Tour, costs: Costs, sawHole: boolean, toCheck: Set<number>): void {
  const { state } = costs;
  const { cells, legs, length } = tour;
  const farCells: number[] = [];
  const updateCost = (place: number): void => {
    const from = cells[place]!;
    if (place === length - 1) {
      legs[place] = costs.ending(from, tour.exit);
      if (tour.exit >= 0) toCheck.add(from);
      return;
    }
    const to = cells[place + 1]!;
    let cost = costs.leg(from, to, TOO_FAR);
    if (cost >= TOO_FAR) {
      farCells.push(from, to);
      cost = costs.longWay(from, to);
    }
    if (cost !== legs[place] && (cost > STRAIGHT || costs.eighthTurn > 0)) toCheck.add(from).add(to);
    legs[place] = cost;
  };
  const passesRobot = (place: number): boolean =>
    leastCost(state.area, cells[place]!, cells[0]!) + leastCost(state.area, cells[0]!, cells[place + 1]!) <
    legs[place]! + NEAR_ROBOT_DETOUR;

  for (let place = 0; place < length; place++) {
    const leg = legs[place]!;
    if (leg === STALE || (sawHole && leg > STRAIGHT && place + 1 < length && passesRobot(place))) updateCost(place);
  }
  for (const place of neighboursOf(state, cells[0]!).map((cell) => tour.placeOf(cell))) {
    if (place < 1) continue;
    updateCost(place - 1);
    updateCost(place);
  }
  for (const cell of farCells) if (tour.placeOf(cell) > 0) dropIfWalledIn(flood, tour, costs, cell);
  if (tour.length < length) updateLegCosts(flood, tour, costs, false, toCheck);
}

/** Takes a pocket off the tour when holes have closed round it, as they do round the inside of a thick wall. */
function dropIfWalledIn(flood: Flood, tour: Tour, costs: Costs, seed: number): void {
  flood.start(costs.state, seed);
  for (let cell = flood.next(); cell >= 0; cell = flood.next())
    if (costs.isKnown(cell) || flood.count > MOST_CELLS) return;
  tour.keep((cell) => flood.stepsTo(cell) < 0);
}
