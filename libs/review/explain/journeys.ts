import { indexOf } from "../../core/grid/index.ts";
import type { Entry, EventOf } from "../../mission/events/index.ts";
import { inService, type MissionState, type Robot, robotNamed } from "../../mission/state/index.ts";
import type { Causes, EventTrail } from "./causes.ts";

/** A route may pass through any number of robots. Only the latest swaps are told. */
const MOST_SWAPS = 3;

/** Where a route came from. */
export interface Origin {
  readonly plan: EventOf<"MovePlanned" | "RobotGaveWay">;
  readonly seq: number;
  readonly trail: EventTrail;
  readonly swaps: EventTrail;
}

export interface Grant {
  readonly origin: Origin | undefined;
  readonly trail: EventTrail;
}

/** What lies behind one robot's present state. */
export interface Journey {
  /** Of its present route, or else of its last. */
  origin: Origin | undefined;
  /** The cells of the route that are not granted yet, last first. */
  ahead: number[];
  /** One for each granted cell. */
  grants: Grant[];
  /** Its last arrival, and the grant behind that. */
  arrival: Entry | undefined;
  arrivedBy: Grant | undefined;
  /** The event that last changed its sector. */
  work: Entry | undefined;
  /** What has happened to it since its last grant. */
  sinceGrant: EventTrail;
}

const MOST_SINCE_GRANT = 6;

/** Follows every robot's route from its plan to its grants. Routes pass between robots, so one alone would not do. */
export class Journeys {
  readonly #causes: Causes;
  readonly #journeys = new Map<Robot, Journey>();
  readonly #swappedSeqs = new Map<Robot, number>();

  constructor(causes: Causes) {
    this.#causes = causes;
  }

  of(robot: Robot): Journey {
    let journey = this.#journeys.get(robot);
    if (journey !== undefined) return journey;
    const none = { origin: undefined, arrival: undefined, arrivedBy: undefined, work: undefined };
    this.#journeys.set(robot, (journey = { ...none, ahead: [], grants: [], sinceGrant: [] }));
    return journey;
  }

  add(state: MissionState, entry: Entry): void {
    const { event } = entry;
    if (event.type === "SectorsAssigned" || event.type === "ReturnOrdered")
      for (const robot of state.robots) this.of(robot).work = entry;
    else if (event.type === "WorkHandedOver") this.of(robotNamed(state, event.to)).work = entry;
    else if (event.type === "WorkSwapped") this.#swap(state, event, entry);
    else if (event.type === "MissionUpgraded") for (const robot of state.robots) this.of(robot).ahead = [];
    else if ("robot" in event && event.type !== "ScanMerged")
      this.#follow(state, robotNamed(state, event.robot), entry);
  }

  #follow(state: MissionState, robot: Robot, entry: Entry): void {
    const journey = this.of(robot);
    const { event } = entry;
    switch (event.type) {
      case "MovePlanned": {
        // Dispatch ignores a plan that comes twice, or too late.
        const isFree = journey.ahead.length === 0 && robot.granted.length === 0 && !robot.recalled && inService(robot);
        const isFresh =
          entry.cause >= (this.#swappedSeqs.get(robot) ?? 0) && indexOf(state.area, event.from) === robot.cell;
        if (!isFree || !isFresh) return;
        journey.origin = { plan: event, seq: entry.seq, trail: this.#causes.trailOf(entry, 2), swaps: [] };
        journey.ahead = event.route.map((cell) => indexOf(state.area, cell)).reverse();
        return;
      }
      case "RobotGaveWay": {
        const interrupted = journey.ahead.length > 0 ? (journey.origin?.trail ?? []).slice(-MOST_SINCE_GRANT) : [];
        journey.origin = { plan: event, seq: entry.seq, trail: [entry, ...interrupted], swaps: [] };
        journey.ahead = event.route.map((cell) => indexOf(state.area, cell)).reverse();
        return;
      }
      case "MoveDispatched": {
        const grant = { origin: journey.origin, trail: this.#causes.trailOf(entry, event.waitedFor ? 1 : 0) };
        for (const cell of event.route) {
          journey.grants.push(grant);
          // A cell that is not in the plan splits a diagonal step.
          if (journey.ahead.at(-1) === indexOf(state.area, cell)) journey.ahead.pop();
        }
        if (event.final) journey.ahead = [];
        journey.sinceGrant = [];
        return;
      }
      case "RobotArrived":
        journey.arrival = entry;
        journey.arrivedBy = journey.grants.shift();
        return;
      case "RobotScanned":
        return;
      case "RouteDropped":
      case "RouteRecalled":
        journey.ahead = [];
        break;
      case "RobotLocated":
        journey.arrival = entry;
        journey.arrivedBy = undefined;
        break;
      default:
    }
    journey.grants.length = Math.min(journey.grants.length, robot.granted.length);
    const repeats = event.type === "SectorFinished" && journey.sinceGrant.at(-1)?.event.type === event.type;
    const trail = this.#causes.trailOf(entry, event.type === "SectorFinished" ? 0 : 1).reverse();
    if (!repeats) journey.sinceGrant = [...journey.sinceGrant, ...trail].slice(-MOST_SINCE_GRANT);
  }

  #swap(state: MissionState, { swaps }: EventOf<"WorkSwapped">, entry: Entry): void {
    const origins = swaps.map(({ from }) => this.of(robotNamed(state, from)).origin);
    swaps.forEach(({ robot: name, route }, index) => {
      const robot = robotNamed(state, name);
      const journey = this.of(robot);
      const origin = origins[index];
      this.#swappedSeqs.set(robot, entry.seq);
      journey.work = entry;
      journey.ahead = route.map((cell) => indexOf(state.area, cell)).reverse();
      if (origin && route.length > 0)
        journey.origin = { ...origin, swaps: [...origin.swaps, entry].slice(-MOST_SWAPS) };
    });
  }
}
