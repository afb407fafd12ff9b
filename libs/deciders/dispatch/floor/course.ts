import { distanceBetween, turnBetween } from "../../../core/body/index.ts";
import { eachSwept, type Floor, type MissionState } from "../../../mission/state/index.ts";
import { type Mover, tipOf } from "../mover.ts";
import { lengthOf } from "./ways.ts";

/** How far along a route a robot may join it, in longest legs. */
const JOIN_LEGS = 4;
/** Floor that a route leaves out must be come back for, which takes this many times as long as sweeping it in passing. */
const LEFT_OUT_WEIGHT = 3;

/** A waypoint at which a route can be joined, and what leaving out the legs before it costs, less what it saves. */
interface Junction {
  readonly index: number;
  readonly cost: number;
}

/** A way on to a course, which ends on its waypoint number `index`. */
export interface Join {
  readonly way: readonly number[];
  readonly index: number;
  /** By how many cells the course gets longer, with its turns and what it leaves out. */
  readonly cost: number;
}

/** What is left of a mover's route, as any robot could take it up. */
export class Course {
  /** In order, from where the mover's grant ends. */
  readonly waypoints: readonly number[];
  /** The number of the first waypoint after that one which a planner chose. */
  readonly firstPlanned: number;
  /** By waypoint: the length of the legs up to it. */
  readonly along: readonly number[];
  readonly #floor: Floor;
  /** How far a robot drives in the time in which it turns by a radian. */
  readonly #radianCells: number;
  readonly #junctions: Junction[] = [];

  constructor(state: MissionState, floor: Floor, mover: Mover) {
    const waypoints = [tipOf(mover), ...mover.route.toReversed()];
    const along = [0];
    for (let index = 1; index < waypoints.length; index++)
      along.push(along.at(-1)! + distanceBetween(floor.area, waypoints[index - 1]!, waypoints[index]!));
    this.#floor = floor;
    this.#radianCells = mover.robot.topSpeed! / mover.robot.turnRate! / state.area.cellMetres;
    this.waypoints = waypoints;
    this.along = along;
    this.firstPlanned = Math.max(1, waypoints.length - mover.planned);

    const eachNew = (leg: number, visit: (cell: number) => void): void => {
      if (state.phase !== "covering") return;
      eachSwept(floor, waypoints[leg]!, waypoints[leg + 1]!, (cell) => state.covered[cell] === 0 && visit(cell));
    };
    // The last leg that sweeps anything new is never left out, so a route that gets to its end has made progress.
    let last = waypoints.length - 1;
    for (let leg = last - 1, isNew = false; leg >= 0 && !isNew; leg--)
      eachNew(leg, () => ([isNew, last] = [true, leg]));
    const leftOut = new Set<number>();
    const farthest = (along[this.firstPlanned] ?? 0) + JOIN_LEGS * floor.longestLeg;
    for (let index = 0; index <= last && along[index]! <= farthest; index++) {
      if (index > 0) eachNew(index - 1, (cell) => state.owner[cell] === mover.robot.sector.id && leftOut.add(cell));
      this.#junctions.push({ index, cost: (LEFT_OUT_WEIGHT * leftOut.size) / floor.lane - along[index]! });
    }
  }

  /** The cheapest way on to the course, at waypoint number `first` or later, that costs less than `most`. */
  joinFrom(
    from: number,
    wayTo: (to: number, most: number) => readonly number[] | undefined,
    most: number,
    first = 0,
  ): Join | undefined {
    const leastOf = ({ index, cost }: Junction): number =>
      cost + distanceBetween(this.#floor.area, from, this.waypoints[index]!);
    let best: Join | undefined;
    for (const junction of this.#junctions.toSorted((a, b) => leastOf(a) - leastOf(b))) {
      const limit = best?.cost ?? most;
      if (junction.index < first || leastOf(junction) >= limit) continue;
      const way = wayTo(this.waypoints[junction.index]!, limit - junction.cost);
      const cost = way === undefined ? Infinity : junction.cost + this.#costOf(from, way, junction.index);
      if (cost < limit) best = { way: way!, index: junction.index, cost };
    }
    return best;
  }

  #costOf(from: number, way: readonly number[], index: number): number {
    const line = [from, ...way, ...this.waypoints.slice(index + 1, index + 2)];
    let radians = 0;
    for (let at = 1; at + 1 < line.length; at++)
      radians += turnBetween(this.#floor.area, line[at - 1]!, line[at]!, line[at + 1]!);
    return lengthOf(this.#floor, from, way) + radians * this.#radianCells;
  }
}
