import { indexOf } from "../../core/grid/index.ts";
import { defined } from "../../core/invariant/index.ts";
import type { Entry, EventOf } from "../../mission/events/index.ts";
import {
  type Decider,
  eachInPatch,
  hasEnded,
  inService,
  isFleetHeld,
  isLeg,
  type MissionState,
  type Robot,
  robotNamed,
  type Say,
} from "../../mission/state/index.ts";
import { type Mover, isParked, isStanding, newMover, setRoute, turnOf } from "./mover.ts";
import { Traffic } from "./traffic.ts";

/** Takes planners' routes and reserves cells for them. A cell is freed only by news of where its robot is. */
export function dispatchDecider(): Decider {
  let dispatch: Dispatch | undefined;
  return (state, entry, say) => {
    if (hasEnded(state)) return;
    dispatch ??= new Dispatch(state);
    dispatch.decide(entry, say);
  };
}

class Dispatch {
  readonly #state: MissionState;
  readonly #traffic: Traffic;
  readonly #movers: Mover[];
  #say: Say | undefined;
  #wasHeld = true;

  constructor(state: MissionState) {
    this.#state = state;
    this.#traffic = new Traffic(state, (event) => this.#say!("dispatch", event));
    this.#movers = this.#traffic.movers;
  }

  decide(entry: Entry, say: Say): void {
    this.#say = say;
    this.#react(entry);
    const isHeld = isFleetHeld(this.#state);
    if (this.#wasHeld && !isHeld) this.#traffic.wake(this.#movers);
    this.#wasHeld = isHeld;
    this.#traffic.grantAll();
  }

  #moverOf(name: string): Mover {
    return defined(this.#movers[robotNamed(this.#state, name).index], "dispatch knows every robot of the mission");
  }

  #react({ event, cause, seq }: Entry): void {
    const traffic = this.#traffic;
    switch (event.type) {
      case "MissionCreated":
      case "RobotAdded":
        return this.#addMovers();
      case "MissionUpgraded":
        return this.#takeOver();
      case "MovePlanned":
        return this.#takePlan(event, cause);
      case "RobotArrived": {
        const mover = this.#moverOf(event.robot);
        if (event.retraced === undefined) mover.granted.shift();
        else mover.granted = [];
        return traffic.ground.reserve(mover);
      }
      case "ScanMerged":
        if (this.#state.floor !== undefined) this.#takePatch(event.scan);
        return traffic.wake([this.#moverOf(event.robot)]);
      case "SectorFinished": {
        const mover = this.#moverOf(event.robot);
        if (isParked(mover)) traffic.wake(traffic.queues.waitingFor(traffic.ground.placeOf(mover)));
        return;
      }
      case "WorkSwapped":
        for (const { robot } of event.swaps) {
          this.#moverOf(robot).swapsInFlight--;
          this.#moverOf(robot).plansFromSeq = seq;
        }
        return;
      case "WorkHandedOver":
        return this.#dropIfHandedOver(event);
      case "HoleDetected":
        for (const mover of traffic.ground.holdersOf(indexOf(this.#state.area, event.cell)))
          traffic.recallIfBarred(mover);
        return;
      case "ReturnOrdered":
        for (const mover of this.#movers) {
          traffic.dropRoute(mover, "covered");
          mover.plansFromSeq = seq;
        }
        return;
      case "RobotHalted":
      case "RobotLocated":
        return this.#takeHalt(this.#moverOf(event.robot));
      case "RobotStopped":
      case "RobotWithdrawn":
      case "RobotFlagged":
      case "RobotLost":
        return this.#takeOutOfService(this.#moverOf(event.robot));
      case "LogRestored":
        for (const mover of this.#movers) traffic.recall(mover, "out-of-service");
        return;
      case "KeepOutAdded":
        return this.#reviewAll();
      default:
        return;
    }
  }

  #addMovers(): void {
    for (const robot of this.#state.robots.slice(this.#movers.length)) {
      const mover = newMover(robot);
      this.#movers.push(mover);
      this.#claimOwnCell(mover);
    }
  }

  /** Keeps every grant in the log, and makes the recalls that older logic may not have got to. */
  #takeOver(): void {
    for (const robot of this.#state.robots) this.#movers.push(newMover(robot));
    for (const mover of this.#movers) this.#traffic.ground.reserve(mover);
    for (const mover of this.#movers) {
      this.#claimOwnCell(mover);
      if (needsRecall(mover.robot)) this.#traffic.recall(mover, "out-of-service");
    }
    this.#reviewAll();
  }

  /** The robot is on its cell, whoever else was granted it. */
  #claimOwnCell(mover: Mover): void {
    const { ground } = this.#traffic;
    ground.upset?.(mover);
    ground.reserve(mover);
    for (const other of ground.rivalsOf(mover)) this.#traffic.recall(other, "blocked");
  }

  /** On a floor, no event tells of each hole. */
  #takePatch(patch: string): void {
    if (!patch.includes("#")) return;
    const near = new Set<Mover>();
    eachInPatch(patch, 0, this.#state.barriers.length, (cell, symbol) => {
      if (symbol === "#") for (const mover of this.#traffic.ground.holdersOf(cell)) near.add(mover);
    });
    for (const mover of near) this.#traffic.recallIfBarred(mover);
  }

  /** A planner may be asked twice, or answer late. Whenever its plan is ignored here, it will be asked again. */
  #takePlan(plan: EventOf<"MovePlanned">, cause: number): void {
    const { area } = this.#state;
    const mover = this.#moverOf(plan.robot);
    if (mover.route.length > 0 || !isStanding(mover) || !inService(mover.robot)) return;
    if (mover.swapsInFlight > 0 || cause < mover.plansFromSeq || indexOf(area, plan.from) !== mover.robot.cell) return;
    const route = plan.route.map((cell) => indexOf(area, cell));
    if (!route.every((cell, index) => isLeg(this.#state, route[index - 1] ?? mover.robot.cell, cell))) return;
    setRoute(mover, route.reverse());
    this.#traffic.wake([mover]);
  }

  #dropIfHandedOver({ sector, to }: EventOf<"WorkHandedOver">): void {
    const state = this.#state;
    const giver = this.#moverOf(state.sectors[sector]!.robot.name);
    const taker = robotNamed(state, to);
    const goal = giver.route[0];
    if (goal === undefined || giver.swapsInFlight > 0 || giver.robot === taker) return;
    // Others count on the legs of a manoeuvre.
    if (turnOf(giver) < Infinity) return;
    if (state.owner[goal] === taker.sector.id) this.#traffic.dropRoute(giver, "handed-over");
  }

  #takeHalt(mover: Mover): void {
    mover.granted = [];
    mover.recalled = false;
    this.#claimOwnCell(mover);
  }

  #takeOutOfService(mover: Mover): void {
    if (mover.robot.status !== "locating") this.#traffic.recall(mover, "out-of-service");
    if (mover.robot.halted) {
      mover.granted = [];
      this.#traffic.ground.reserve(mover);
    }
    this.#reviewAll();
  }

  /** Barriers went up that may lie on any robot's way. */
  #reviewAll(): void {
    for (const mover of this.#movers) this.#traffic.recallIfBarred(mover);
    this.#traffic.wake(this.#movers);
  }
}

/** Out of service, and either still on its way or to be located. One that is known to stand still is left alone. */
const needsRecall = (robot: Robot): boolean =>
  !inService(robot) &&
  robot.status !== "locating" &&
  (robot.granted.length > 0 || robot.unseen || robot.status === "flagged" || robot.status === "lost");
