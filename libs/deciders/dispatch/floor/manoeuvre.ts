import { gapBetweenLegs, gapToLeg } from "../../../core/body/index.ts";
import type { Floor } from "../../../mission/state/index.ts";
import type { Mover } from "../mover.ts";
import { gapOf, keepsOff, restOf } from "./bodies.ts";
import type { Course, Join } from "./course.ts";
import { type Crowd, lengthOf, NO_CROWD, type Ways } from "./ways.ts";

/** A robot steps off this much of the driver's course, in longest legs, and off as much more as it has to retreat. */
const SIGHT_LEGS = 3;
/** What the turn off a route costs, in longest legs. */
const TURNING_LEGS = 0.5;

/** What all the manoeuvres that are tried for one jam have in common. */
export interface Scene {
  readonly floor: Floor;
  readonly ways: Ways;
  readonly movers: readonly Mover[];
  readonly courseOf: (mover: Mover) => Course;
  readonly isMovable: (mover: Mover) => boolean;
  /** Whether the mover loses nothing by being moved. */
  readonly isSpare: (mover: Mover) => boolean;
  /** The longest way to look for, in cells, and the most robots to move. */
  readonly farthest: number;
  readonly mostMoves: number;
}

export interface Move {
  readonly mover: Mover;
  readonly way: readonly number[];
}

/**
 * Moves that can be made one after another while all other robots stand still. Robots step aside, and then the driver
 * gets on to the leader's course and drives to a waypoint that a planner chose. If the driver is not the leader, the two
 * swap their work.
 */
export interface Manoeuvre {
  readonly leader: Mover;
  readonly driver: Mover;
  /** Whether the driver leaves out some of its own course. */
  readonly goesRound: boolean;
  readonly moves: readonly Move[];
  /** For each robot concerned: its route after its moves, in order, and how much of that a planner chose. */
  readonly sequels: ReadonlyMap<Mover, { readonly route: readonly number[]; readonly planned: number }>;
  /** The time that working robots lose, as the cells that they could have driven. */
  readonly cost: number;
}

/** A line through waypoints, with the first. */
type Line = readonly number[];

const someLeg = (line: Line, test: (from: number, to: number, leg: number) => boolean): boolean =>
  line.some((to, index) => index > 0 && test(line[index - 1]!, to, index - 1));

/** Works out one manoeuvre, on paper. */
export class Draft {
  readonly #scene: Scene;
  readonly #leader: Mover;
  readonly #driver: Mover;
  readonly #moves: Move[] = [];
  readonly #places: Map<Mover, number>;
  #movesLeft: number;

  constructor(scene: Scene, leader: Mover, driver: Mover) {
    this.#scene = scene;
    this.#leader = leader;
    this.#driver = driver;
    this.#places = new Map(scene.movers.map((mover) => [mover, restOf(mover)]));
    this.#movesLeft = scene.mostMoves;
  }

  /** `first` is the first waypoint at which the driver may join the course. Nothing, unless it costs less than `most`. */
  plan(first: number, most: number, sightLegs = SIGHT_LEGS): Manoeuvre | undefined {
    const { floor, ways, courseOf, farthest } = this.#scene;
    const [leader, driver] = [this.#leader, this.#driver];
    const course = courseOf(leader);
    const from = this.#places.get(driver)!;
    const crowd = this.#crowd([driver]);
    const join =
      driver === leader && first === 0
        ? { way: [], index: 0, cost: 0 }
        : course.joinFrom(
            from,
            (to, limit) => ways.to(from, to, crowd, limit + farthest),
            Math.min(most, farthest),
            first,
          );
    if (join === undefined) return undefined;

    let end = Math.max(join.index, course.firstPlanned);
    const passage = [from, ...join.way, ...course.waypoints.slice(join.index + 1, end + 1)];
    const sight = course.along[join.index]! + sightLegs * floor.longestLeg;
    const isInSight = (stand: number, retreat: number): boolean => {
      for (let leg = end; sightLegs > 0 && leg + 1 < course.along.length && course.along[leg]! < sight + retreat; leg++)
        if (gapToLeg(floor.area, stand, course.waypoints[leg]!, course.waypoints[leg + 1]!) < gapOf(floor)) return true;
      return false;
    };
    if (!this.#clear([passage], [driver], isInSight)) return undefined;

    // The driver keeps its turn for as long as those who stepped aside would get in its way by coming back.
    const asides = this.#moves.map(({ mover, way }) => [restOf(mover), ...way]);
    for (let leg = end; leg + 1 < course.waypoints.length && leg <= end + SIGHT_LEGS; leg++) {
      const [a, b] = [course.waypoints[leg]!, course.waypoints[leg + 1]!];
      if (this.#inTheWay([a, b], [driver]) !== undefined) break;
      if (!asides.some((line) => someLeg(line, (c, d) => gapBetweenLegs(floor.area, a, b, c, d) < gapOf(floor))))
        continue;
      passage.push(...course.waypoints.slice(end + 1, leg + 2));
      end = leg + 1;
    }
    return this.#finish(join, passage, course.waypoints.slice(end + 1), most);
  }

  #finish(join: Join, passage: Line, beyond: Line, most: number): Manoeuvre | undefined {
    const { floor, ways, courseOf, isSpare, farthest } = this.#scene;
    const [leader, driver] = [this.#leader, this.#driver];
    const turning = TURNING_LEGS * floor.longestLeg;
    const sequels = new Map([[driver, { route: beyond, planned: beyond.length }]]);
    let cost = join.cost + (join.way.length > 0 ? turning : 0);
    const others = new Set(this.#moves.map(({ mover }) => mover));
    if (driver !== leader) others.add(leader);
    for (const mover of others) {
      const owner = mover === leader ? driver : mover;
      const way = this.#moves.flatMap((move) => (move.mover === mover ? move.way : []));
      // The driver waits for it about as long as it drives.
      cost += lengthOf(floor, restOf(mover), way) * (isSpare(owner) ? 1 : 2) + (isSpare(owner) ? 0 : turning);
      if (owner.route.length === 0) {
        sequels.set(mover, { route: [], planned: 0 });
        continue;
      }
      const course = courseOf(owner);
      const from = this.#places.get(mover)!;
      const wayBack = (to: number, limit: number): number[] | undefined => ways.to(from, to, NO_CROWD, limit);
      const back = course.joinFrom(from, wayBack, Math.min(most - cost, 2 * farthest));
      if (back === undefined) return undefined;
      const route = [...back.way, ...course.waypoints.slice(back.index + 1)];
      const planned = Math.min(route.length, course.waypoints.length - Math.max(back.index, course.firstPlanned));
      sequels.set(mover, { route, planned });
      cost += back.cost;
    }
    if (cost >= most) return undefined;
    const moves = [...this.#moves, { mover: driver, way: passage.slice(1) }];
    return { leader, driver, goesRound: driver === leader && join.index > 0, moves, sequels, cost };
  }

  /** Moves all robots off the last of the lines, to stands that are off all of them. `staying` wait to drive the lines. */
  #clear(
    lines: readonly Line[],
    staying: readonly Mover[],
    isInSight: (stand: number, retreat: number) => boolean,
  ): boolean {
    const { floor, ways, isMovable, farthest } = this.#scene;
    const suits = (stand: number, retreat: number): boolean =>
      !lines.some((line) => someLeg(line, (from, to) => gapToLeg(floor.area, stand, from, to) < gapOf(floor))) &&
      !isInSight(stand, retreat);
    for (let mover; (mover = this.#inTheWay(lines.at(-1)!, staying));) {
      if (staying.includes(mover) || !isMovable(mover) || this.#movesLeft-- <= 0) return false;
      const from = this.#places.get(mover)!;
      const way = ways.toNearest(from, suits, this.#crowd([...staying, mover]), farthest);
      if (way === undefined || !this.#clear([...lines, [from, ...way]], [...staying, mover], isInSight)) return false;
      this.#moves.push({ mover, way });
      this.#places.set(mover, way.at(-1)!);
    }
    return true;
  }

  /** The robot farthest along the line that is in the way of the last of `staying`. Moving it makes room for the rest. */
  #inTheWay(line: Line, staying: readonly Mover[]): Mover | undefined {
    for (let leg = line.length - 2; leg >= 0; leg--)
      for (const [mover, place] of this.#places)
        if (mover !== staying.at(-1) && !keepsOff(this.#scene.floor, line[leg]!, line[leg + 1]!, place)) return mover;
    return undefined;
  }

  /** As the last of `staying` finds it. */
  #crowd(staying: readonly Mover[]): Crowd {
    const crowd = { fixed: [] as number[], movable: [] as number[] };
    for (const [mover, place] of this.#places)
      if (mover !== staying.at(-1))
        (staying.includes(mover) || !this.#scene.isMovable(mover) ? crowd.fixed : crowd.movable).push(place);
    return crowd;
  }
}
