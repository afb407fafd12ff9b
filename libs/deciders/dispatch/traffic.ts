import { cellAt } from "../../core/grid/index.ts";
import { assert } from "../../core/invariant/index.ts";
import type { EventOf, MissionEvent } from "../../mission/events/index.ts";
import { awaitsMerge, inService, isFleetHeld, isLeg, type MissionState } from "../../mission/state/index.ts";
import { FloorGround } from "./floor/index.ts";
import { GridGround } from "./grid-ground.ts";
import type { Control, Ground } from "./ground.ts";
import { isHeldUp, isStanding, type Mover, setRoute, tipOf } from "./mover.ts";
import { Queues } from "./queues.ts";

/** How far along a route each move looks for new barriers. */
const LOOK_AHEAD_STEPS = 32;

/** Moves a mission's robots along their routes, as far as the ground ahead is sensed and nobody else holds it. */
export class Traffic implements Control {
  readonly movers: Mover[] = [];
  readonly queues = new Queues();
  readonly ground: Ground;
  readonly say: (event: MissionEvent) => void;
  readonly #state: MissionState;
  readonly #due: Mover[] = [];

  constructor(state: MissionState, say: (event: MissionEvent) => void) {
    this.#state = state;
    this.say = say;
    this.ground = state.floor === undefined ? new GridGround(state, this) : new FloorGround(state, state.floor, this);
  }

  /** Has `grantAll` look at these movers again. */
  wake(movers: readonly Mover[]): void {
    for (const mover of movers) this.#due.push(mover);
  }

  /** Grants all that can be granted to the movers that were woken, and to those that they wake in turn. */
  grantAll(): void {
    const due = this.#due;
    do {
      for (let index = 0; index < due.length; index++) this.#advance(due[index]!);
      if (due.length > 0) due.length = 0;
    } while (this.ground.settle?.());
  }

  recall(mover: Mover, why: "blocked" | "out-of-service"): void {
    if (mover.recalled) return;
    mover.recalled = true;
    this.#forgetRoute(mover);
    this.say({ type: "RouteRecalled", robot: mover.robot.name, why });
  }

  recallIfBarred(mover: Mover): void {
    const { robot, granted } = mover;
    if (granted.some((to, index) => this.ground.isBarred(granted[index - 1] ?? robot.cell, to)))
      this.recall(mover, "blocked");
  }

  dropRoute(mover: Mover, why: EventOf<"RouteDropped">["why"]): void {
    const next = mover.route.at(-1);
    if (next === undefined) return;
    this.#forgetRoute(mover);
    const event = { type: "RouteDropped", robot: mover.robot.name, why } as const;
    this.say(why === "unseen" ? { ...event, cell: cellAt(this.#state.area, next) } : event);
  }

  #forgetRoute(mover: Mover): void {
    this.ground.upset?.(mover);
    setRoute(mover, []);
    mover.waitedFor = undefined;
    this.queues.join(mover, -1);
  }

  #advance(mover: Mover): void {
    if (mover.route.length === 0 || !inService(mover.robot) || awaitsMerge(mover.robot)) return;
    if (isFleetHeld(this.#state)) return;
    const why = this.#reasonToDrop(mover);
    if (why !== undefined) return this.dropRoute(mover, why);
    if (!this.ground.isLow(mover)) return;
    const wasHeldUp = isHeldUp(mover) && mover.waitedFor !== undefined;
    this.#grant(mover);
    if (mover.awaited >= 0) this.ground.giveWay(mover, wasHeldUp);
  }

  #reasonToDrop(mover: Mover): "blocked" | "covered" | "unseen" | undefined {
    const { ground } = this;
    const { route } = mover;
    const goal = route[0]!;
    if (this.#state.barriers[goal] !== 0) return "blocked";
    if (ground.isSpent(goal)) return "covered";
    let from = tipOf(mover);
    for (let index = route.length - 1; index >= Math.max(0, route.length - LOOK_AHEAD_STEPS); index--) {
      if (ground.isBarred(from, route[index]!)) return "blocked";
      from = route[index]!;
    }
    if (ground.hidesSteps && isStanding(mover) && !ground.isSensed(mover.robot.cell, route.at(-1)!)) return "unseen";
    return undefined;
  }

  #grant(mover: Mover): void {
    const { ground } = this;
    const { robot, route, granted, waitedFor } = mover;
    const before = granted.length;
    let awaited = -1;
    while (route.length > 0 && !ground.isFull(mover)) {
      const from = tipOf(mover);
      const to = route.at(-1)!;
      if (!ground.isSensed(from, to)) break;
      awaited = ground.awaitedBy(mover);
      if (awaited >= 0) break;
      assert(isLeg(this.#state, from, to), "a granted step leads to a neighbour, or is a leg that is short enough");
      assert(!ground.isBarred(from, to), "nothing bars a granted step");
      granted.push(to);
      route.pop();
    }
    this.queues.join(mover, awaited);
    if (granted.length === before) return;
    assert(!mover.recalled, "a recalled robot is granted nothing until it has halted");
    ground.reserve(mover);
    mover.waitedFor = undefined;
    const cells = granted.slice(before).map((cell) => cellAt(this.#state.area, cell));
    const event = { type: "MoveDispatched", robot: robot.name, route: cells, final: route.length === 0 } as const;
    this.say(waitedFor === undefined ? event : { ...event, waitedFor });
  }
}
