import type { MissionState, Robot } from "../../../mission/state/index.ts";
import type { PlannerBuffers } from "../buffers.ts";
import { isWork } from "../work.ts";
import type { Costs } from "./costs.ts";
import { MOST_CELLS, Tour } from "./tour.ts";

/** The search for more work gives up after this many cells without any. What lies beyond goes on a later tour. */
const MOST_CELLS_WITHOUT_WORK = 2048;
/** What each neighbour that is still to be covered adds to a cell's score, in the units of a turn's cost. */
const OPEN_NEIGHBOUR_COST = 100;

export interface WorkTour {
  readonly tour: Tour;
  /** Whether the robot may have work within its reach that is not on the tour. */
  readonly isPartial: boolean;
}

/** A first tour of the robot's nearest work. It keeps to the edge of what is left, which leaves few cells cut off. */
export function firstTour(buffers: PlannerBuffers, state: MissionState, robot: Robot, costs: Costs): WorkTour {
  const { flood, places } = buffers;
  const { tour: work, isPartial } = nearestWork(buffers, state, robot);
  const tourOf = (cells: Int32Array): Tour => new Tour(cells, work.exit, places, state.barriers.length);
  const { width } = state.area;
  const isDone = new Uint8Array(work.length);
  const isLeft = (cell: number): boolean =>
    cell >= 0 && cell < state.barriers.length && work.placeOf(cell) > 0 && isDone[work.placeOf(cell)] === 0;
  const beside = (cell: number, side: number): number => {
    if (side % 2 === 1) return cell + (2 - side) * width;
    const x = (cell % width) + 1 - side;
    return x >= 0 && x < width ? cell + 1 - side : -1;
  };

  const order = new Int32Array(work.length);
  order[0] = robot.cell;
  for (let place = 1; place < order.length; place++) {
    const at = order[place - 1]!;
    let next = -1;
    for (let side = 0, best = Infinity; side < 4; side++) {
      const cell = beside(at, side);
      if (!isLeft(cell)) continue;
      let score = costs.turn(place > 1 ? order[place - 2]! : robot.previous, at, cell);
      for (let onward = 0; onward < 4; onward++) if (isLeft(beside(cell, onward))) score += OPEN_NEIGHBOUR_COST;
      if (score < best) [next, best] = [cell, score];
    }
    if (next < 0) {
      flood.start(state, at);
      do next = flood.next();
      while (next >= 0 && !isLeft(next));
    }
    // A robot on a barred cell may stand between two regions, and can tour only one.
    if (next < 0) return { tour: tourOf(order.slice(0, place)), isPartial: true };
    order[place] = next;
    isDone[work.placeOf(next)] = 1;
  }
  return { tour: tourOf(order), isPartial };
}

/** The work in order of distance. The tour is to end near the work that did not fit on it, or else near home. */
function nearestWork({ flood, places }: PlannerBuffers, state: MissionState, robot: Robot): WorkTour {
  const cells = [robot.cell];
  let exit = state.created.returnToStart ? robot.sector.home : -1;
  let isPartial = false;
  flood.start(state, robot.cell);
  for (let cell = flood.next(), withoutWork = 0; cell >= 0 && cells.length <= robot.sector.open; cell = flood.next()) {
    if (isWork(state, robot, cell)) {
      withoutWork = 0;
      isPartial = cells.length > MOST_CELLS;
      if (isPartial) exit = cell;
      else cells.push(cell);
    } else isPartial = ++withoutWork > MOST_CELLS_WITHOUT_WORK;
    if (isPartial) break;
  }
  return { tour: new Tour(Int32Array.from(cells), exit, places, state.barriers.length), isPartial };
}
