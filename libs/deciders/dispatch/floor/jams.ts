import { awaitsMerge, type Floor, inService, isFleetHeld, type MissionState } from "../../../mission/state/index.ts";
import type { Control } from "../ground.ts";
import { isHeldUp, isParked, type Mover, setRoute, turnOf } from "../mover.ts";
import type { Bodies } from "./bodies.ts";
import { anyManoeuvre, cheapestManoeuvre } from "./choice.ts";
import { Course } from "./course.ts";
import { Leavings } from "./leavings.ts";
import type { Manoeuvre, Scene } from "./manoeuvre.ts";
import { eventsOf } from "./telling.ts";
import { Ways } from "./ways.ts";

/** While other robots work, a manoeuvre stays within this many widths of a body, and moves this many robots. */
const NEAR_BODIES = 14;
const FEW_MOVES = 8;
/** In longest legs: sectors suit their robots' places and speeds, and on the way back a swap loses a robot its own start. */
const SWAP_LEGS = 1;
const RETURN_SWAP_LEGS = 1000;
/** For each robot. One that gave up plans again when it is moved, so robots could revive each other's jams for ever. */
const MOST_GIVE_UPS = 3;

/** Finds the waits that would never end, and ends them. docs/internals/architecture.md shows why that is enough. */
export class Jams {
  readonly #state: MissionState;
  readonly #floor: Floor;
  readonly #control: Control;
  readonly #bodies: Bodies;
  readonly #ways: Ways;
  /** The movers for which no manoeuvre was found, each with the fleet's count of moves at which to try again. */
  readonly #stuck = new Map<Mover, number>();
  readonly #leavings = new Leavings();
  #turn = 0;
  /** How many routes were given up since the mission last swept or learnt anything. */
  #giveUps = { count: 0, progress: 0 };

  constructor(state: MissionState, floor: Floor, control: Control, bodies: Bodies) {
    this.#state = state;
    this.#floor = floor;
    this.#control = control;
    this.#bodies = bodies;
    this.#ways = new Ways(floor);
  }

  /** Starts a manoeuvre if the mover would otherwise wait for ever. */
  lookAt(mover: Mover): void {
    const { counts, robots, phase } = this.#state;
    if (counts.moves < (this.#stuck.get(mover) ?? 0) || this.#isHopeless()) return;
    const leaders = this.#jamOf(mover);
    if (leaders === undefined) return;
    const manoeuvre = cheapestManoeuvre(this.#scene(phase === "returning"), leaders, this.#swapCost(mover));
    if (manoeuvre !== undefined) this.#start(manoeuvre);
    else this.#stuck.set(mover, counts.moves + robots.length);
  }

  /** Manoeuvres count on where robots will come to rest. When that changes, what is left of them is just routes. */
  upset(mover: Mover): void {
    if (turnOf(mover) === Infinity && mover.route.length > 0 && !mover.recalled) return;
    const { movers } = this.#control;
    const claiming = movers.filter((each) => turnOf(each) < Infinity);
    for (const each of claiming) setRoute(each, each.route);
    if (claiming.length > 0) this.#control.wake(movers);
  }

  /** Tries again for stuck movers. If the whole fleet stands, it tries all that it can, and at last gives a route up. */
  settle(): boolean {
    const control = this.#control;
    if (isFleetHeld(this.#state)) return false;
    for (const [mover, moves] of this.#stuck) {
      if (this.#state.counts.moves < moves) continue;
      this.#stuck.delete(mover);
      control.wake([mover]);
      return true;
    }
    if (control.queues.isEmpty || !control.movers.every(isAtRest)) return false;
    const waiting = control.movers.filter(isHeldUp);
    const manoeuvre = this.#isHopeless() ? undefined : this.#lastResort(waiting);
    if (manoeuvre !== undefined) this.#start(manoeuvre);
    else {
      this.#giveUps.count++;
      control.dropRoute(waiting[0]!, "jammed");
    }
    return true;
  }

  #isHopeless(): boolean {
    const { counts, robots } = this.#state;
    const progress = counts.covered + this.#floor.changedSeq;
    if (progress !== this.#giveUps.progress) this.#giveUps = { count: 0, progress };
    return this.#giveUps.count >= MOST_GIVE_UPS * robots.length;
  }

  #lastResort(waiting: readonly Mover[]): Manoeuvre | undefined {
    const scene = this.#scene(true);
    // Any robot can do another's work. To swap starts with one that is not in the way gets nobody nearer.
    const takersFor = (leader: Mover): readonly Mover[] =>
      this.#state.phase === "covering" ? scene.movers : this.#bodies.standingBefore(leader);
    return (
      firstOf(waiting, (leader) => cheapestManoeuvre(scene, [leader], this.#swapCost(leader))) ??
      firstOf(waiting, (leader) => anyManoeuvre(scene, leader, takersFor(leader)))
    );
  }

  /** The mover alone, if a robot that has nowhere to go is in its way, or else a ring of robots that wait for each other. */
  #jamOf(mover: Mover): Mover[] | undefined {
    if (turnOf(mover) < Infinity) return undefined;
    if (this.#bodies.standingBefore(mover).some((other) => isParked(other) || !inService(other.robot))) return [mover];
    const behind = new Map<Mover, Mover | undefined>([[mover, undefined]]);
    for (const waiter of behind.keys())
      for (const other of this.#bodies.standingBefore(waiter)) {
        if (other === mover) {
          const ring: Mover[] = [];
          for (let each: Mover | undefined = waiter; each !== undefined; each = behind.get(each)) ring.unshift(each);
          return ring;
        }
        if (!behind.has(other) && other.route.length > 0 && turnOf(other) === Infinity) behind.set(other, waiter);
      }
    return undefined;
  }

  #swapCost(mover: Mover): number {
    const { longestLeg } = this.#floor;
    if (this.#state.phase === "covering") return SWAP_LEGS * longestLeg;
    const isDue = this.#bodies.standingBefore(mover).some((other) => this.#leavings.isTiredOf(other, mover));
    return (isDue ? -1 : 1) * RETURN_SWAP_LEGS * longestLeg;
  }

  #scene(isThorough: boolean): Scene {
    const [state, floor, { movers }] = [this.#state, this.#floor, this.#control];
    const courses = new Map<Mover, Course>();
    return {
      floor,
      ways: this.#ways,
      movers,
      courseOf: (mover) => courses.get(mover) ?? courses.set(mover, new Course(state, floor, mover)).get(mover)!,
      isMovable: (mover) =>
        inService(mover.robot) &&
        !mover.recalled &&
        turnOf(mover) === Infinity &&
        !this.#leavings.staysPut(mover, movers.length),
      isSpare: (mover) => state.phase === "covering" && isParked(mover),
      farthest: isThorough ? floor.closed.length : NEAR_BODIES * 2 * floor.reach + floor.longestLeg,
      mostMoves: isThorough ? FEW_MOVES + 2 * movers.length : FEW_MOVES,
    };
  }

  #start(manoeuvre: Manoeuvre): void {
    const { leader, driver, moves, sequels } = manoeuvre;
    const control = this.#control;
    const passed = this.#bodies.standingBefore(leader)[0] ?? control.movers[leader.awaited];
    if (driver !== leader) for (const mover of [leader, driver]) mover.swapsInFlight++;
    const legs = moves.flatMap(({ mover, way }) => {
      const turn = this.#turn++;
      return way.map((to) => ({ mover, to, turn }));
    });
    for (const [mover, { route, planned }] of sequels) {
      if (this.#state.phase === "returning" && mover.route.length === 0) this.#leavings.count(mover, driver);
      const own = legs.filter((leg) => leg.mover === mover);
      mover.route = [...own.map(({ to }) => to), ...route].reverse();
      mover.turns = [...own.map(({ turn }) => turn), ...route.map(() => Infinity)].reverse();
      mover.planned = planned;
      this.#stuck.delete(mover);
      this.#bodies.file(mover);
      control.queues.join(mover, -1);
      control.wake([mover, ...control.queues.waitingFor(mover.robot.index)]);
    }
    for (const event of eventsOf(this.#state, manoeuvre, passed!)) control.say(event);
  }
}

/** Nothing will move it, or give it a route, unless dispatch does. */
const isAtRest = (mover: Mover): boolean =>
  !inService(mover.robot) || isParked(mover) || (isHeldUp(mover) && !awaitsMerge(mover.robot));

function firstOf<Item, Found>(items: readonly Item[], find: (item: Item) => Found | undefined): Found | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}
