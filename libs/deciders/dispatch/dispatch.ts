import { areNeighbours, indexOf } from "../../core/grid/index.ts";
import type { Entry, EventOf } from "../../mission/events/index.ts";
import {
  type Decider,
  hasEnded,
  inService,
  type MissionState,
  robotNamed,
  type Say,
} from "../../mission/state/index.ts";
import { type Driver, isParked, isStanding, newDriver } from "./driver.ts";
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
  readonly #drivers: Driver[] = [];
  #say: Say | undefined;
  #wasHeld = true;

  constructor(state: MissionState) {
    this.#state = state;
    this.#traffic = new Traffic(state, (event) => this.#say!("dispatch", event));
  }

  decide(entry: Entry, say: Say): void {
    this.#say = say;
    this.#react(entry);
    const isHeld = this.#state.paused || this.#state.locating > 0;
    if (this.#wasHeld && !isHeld) this.#traffic.wake(this.#drivers);
    this.#wasHeld = isHeld;
    this.#traffic.flow();
  }

  #driverOf(name: string): Driver {
    return this.#drivers[robotNamed(this.#state, name).index]!;
  }

  #react({ event, cause, seq }: Entry): void {
    const traffic = this.#traffic;
    switch (event.type) {
      case "MissionCreated":
      case "RobotAdded":
        return this.#addDrivers();
      case "MovePlanned":
        return this.#takePlan(event, cause);
      case "RobotArrived": {
        const driver = this.#driverOf(event.robot);
        if (event.retraced === undefined) driver.granted.shift();
        else driver.granted = [];
        return traffic.reserve(driver);
      }
      case "ScanMerged":
        return traffic.wake([this.#driverOf(event.robot)]);
      case "SectorFinished": {
        const driver = this.#driverOf(event.robot);
        if (isParked(driver)) traffic.wake(traffic.reservations.queueFor(driver.robot.cell));
        return;
      }
      case "WorkSwapped":
        for (const { robot } of event.swaps) {
          this.#driverOf(robot).swapsInFlight--;
          this.#driverOf(robot).plansFromSeq = seq;
        }
        return;
      case "WorkHandedOver":
        return this.#dropIfHandedOver(event);
      case "HoleDetected":
        for (const driver of traffic.reservations.holdersOf(indexOf(this.#state.area, event.cell)))
          traffic.recallIfBarred(driver);
        return;
      case "ReturnOrdered":
        for (const driver of this.#drivers) {
          traffic.dropRoute(driver, "covered");
          driver.plansFromSeq = seq;
        }
        return;
      case "RobotHalted":
      case "RobotLocated":
        return this.#settle(this.#driverOf(event.robot));
      case "RobotStopped":
      case "RobotWithdrawn":
      case "RobotFlagged":
      case "RobotLost":
        return this.#takeOutOfService(this.#driverOf(event.robot));
      case "LogRestored":
        for (const driver of this.#drivers) traffic.recall(driver, "out-of-service");
        return;
      case "KeepOutAdded":
        return this.#reviewAll();
      default:
        return;
    }
  }

  #addDrivers(): void {
    for (const robot of this.#state.robots.slice(this.#drivers.length)) {
      const driver = newDriver(robot);
      this.#drivers.push(driver);
      this.#claimOwnCell(driver);
    }
  }

  /** The robot is on its cell, whoever else was granted it. */
  #claimOwnCell(driver: Driver): void {
    this.#traffic.reserve(driver);
    for (const other of this.#traffic.reservations.holdersOf(driver.robot.cell))
      if (other !== driver) this.#traffic.recall(other, "blocked");
  }

  /** A planner may be asked twice, or answer late. Whenever its plan is ignored here, it will be asked again. */
  #takePlan(plan: EventOf<"MovePlanned">, cause: number): void {
    const { area } = this.#state;
    const driver = this.#driverOf(plan.robot);
    if (driver.route.length > 0 || !isStanding(driver) || !inService(driver.robot)) return;
    if (driver.swapsInFlight > 0 || cause < driver.plansFromSeq || indexOf(area, plan.from) !== driver.robot.cell)
      return;
    const route = plan.route.map((cell) => indexOf(area, cell));
    if (!route.every((cell, index) => areNeighbours(area, route[index - 1] ?? driver.robot.cell, cell))) return;
    driver.route = route.reverse();
    this.#traffic.wake([driver]);
  }

  #dropIfHandedOver({ sector, to }: EventOf<"WorkHandedOver">): void {
    const state = this.#state;
    const giver = this.#drivers[state.sectors[sector]!.robot.index]!;
    const taker = robotNamed(state, to);
    const goal = giver.route[0];
    if (goal === undefined || giver.swapsInFlight > 0 || giver.robot === taker) return;
    if (state.owner[goal] === taker.sector.id) this.#traffic.dropRoute(giver, "handed-over");
  }

  #settle(driver: Driver): void {
    driver.granted = [];
    driver.recalled = false;
    this.#claimOwnCell(driver);
  }

  #takeOutOfService(driver: Driver): void {
    if (driver.robot.status !== "locating") this.#traffic.recall(driver, "out-of-service");
    if (driver.robot.halted) {
      driver.granted = [];
      this.#traffic.reserve(driver);
    }
    this.#reviewAll();
  }

  /** Barriers went up that may lie on any robot's way. */
  #reviewAll(): void {
    for (const driver of this.#drivers) this.#traffic.recallIfBarred(driver);
    this.#traffic.wake(this.#drivers);
  }
}
