import type { Cell } from "../../core/grid/index.ts";
import type { Entry, EventOf } from "../../mission/events/index.ts";
import { isServing, type Site } from "./site.ts";

export interface RobotFigures {
  readonly name: string;
  readonly status: "active" | "not seen" | "in doubt" | "lost" | "stopped" | "withdrawn";
  /** The cells that it was the first to cover. */
  readonly covered: number;
  readonly moves: number;
  readonly distanceMetres: number;
  /** The moves that changed its heading. */
  readonly turns: number;
  /** How long it stood with a route and no grant, outside pauses. */
  readonly waitingSeconds: number;
  /** The holes that it found. */
  readonly finds: number;
}

export interface CoveragePoint {
  readonly seconds: number;
  readonly covered: number;
}

export interface Figures {
  readonly seconds: number;
  readonly covered: number;
  readonly holes: number;
  readonly moves: number;
  readonly distanceMetres: number;
  /** A bounded number of points, evenly spread over the cells. The last is the last event. */
  readonly coverage: readonly CoveragePoint[];
  readonly robots: readonly RobotFigures[];
}

const MOST_POINTS = 256;

interface Tally {
  cell: Cell;
  heading: number;
  isLost: boolean;
  /** Whether some of its route is not granted yet. */
  hasRoute: boolean;
  waitsSinceMs: number | undefined;
  waitedMs: number;
  covered: number;
  moves: number;
  diagonals: number;
  turns: number;
  finds: number;
}

const rounded = (value: number): number => Math.round(value * 1000) / 1000;

/** Coverage over time, and what each robot did. */
export class FigureTaker {
  readonly #site: Site;
  readonly #cellMetres: number;
  readonly #startMs: number;
  readonly #tallies = new Map<string, Tally>();
  #points: CoveragePoint[] = [{ seconds: 0, covered: 0 }];
  #cellsPerPoint = 1;
  #covered = 0;
  #atMs: number;
  /** A clock that stands while the mission is paused. */
  #runningMs = 0;
  #isPaused = false;

  constructor(site: Site, created: EventOf<"MissionCreated">, atMs: number) {
    this.#site = site;
    this.#cellMetres = created.area.cellMetres;
    this.#startMs = this.#atMs = atMs;
    for (const { name, start } of created.robots) this.#enrol(name, start);
  }

  /** For an entry that the site shows already. */
  add({ event, atMs }: Entry): void {
    if (!this.#isPaused) this.#runningMs += atMs - this.#atMs;
    this.#atMs = atMs;
    if (event.type === "ScanMerged") return;
    if (event.type === "RobotAdded") this.#enrol(event.robot, event.start);
    else if (event.type === "HoleDetected") this.#tallies.get(event.by)!.finds++;
    else if (event.type === "MissionPaused" || event.type === "MissionResumed")
      this.#isPaused = event.type === "MissionPaused";
    else if (event.type === "WorkSwapped")
      for (const { robot, route } of event.swaps) this.#time(robot, route.length > 0);
    else if ("robot" in event) this.#follow(this.#tallies.get(event.robot)!, event);
  }

  figures(): Figures {
    const robots = [...this.#tallies].map(([name, tally]): RobotFigures => {
      const { covered, moves, diagonals, turns, finds } = tally;
      const distanceMetres = rounded((moves + diagonals * (Math.SQRT2 - 1)) * this.#cellMetres);
      const waitingSeconds = rounded(
        (tally.waitedMs + this.#runningMs - (tally.waitsSinceMs ?? this.#runningMs)) / 1000,
      );
      return { name, status: this.#statusOf(name), covered, moves, distanceMetres, turns, waitingSeconds, finds };
    });
    const last = this.#point();
    return {
      ...last,
      holes: this.#site.holes,
      moves: robots.reduce((sum, { moves }) => sum + moves, 0),
      distanceMetres: rounded(robots.reduce((sum, { distanceMetres }) => sum + distanceMetres, 0)),
      coverage: [...this.#points, last],
      robots,
    };
  }

  #enrol(name: string, cell: Cell): void {
    const counts = { waitedMs: 0, covered: 0, moves: 0, diagonals: 0, turns: 0, finds: 0 };
    this.#tallies.set(name, { cell, heading: 0, isLost: false, hasRoute: false, waitsSinceMs: undefined, ...counts });
  }

  #follow(tally: Tally, event: Extract<Entry["event"], { robot: string }>): void {
    if (event.type === "RobotArrived" && event.step > 0) move(tally, event.cell);
    else if (event.type === "RobotLocated") Object.assign(tally, { cell: event.cell, heading: 0, isLost: false });
    else if (event.type === "RobotLost") tally.isLost = true;
    else if (event.type === "MovePlanned")
      tally.hasRoute ||= this.#site.vehicles.get(event.robot)!.granted.length === 0;
    else if (event.type === "MoveDispatched") tally.hasRoute = !event.final;
    else if (event.type === "RouteDropped" || event.type === "RouteRecalled" || event.type === "SectorFinished")
      tally.hasRoute = false;
    this.#time(event.robot, tally.hasRoute);
    if (this.#site.coveredCells === this.#covered) return;
    tally.covered++;
    if (++this.#covered % this.#cellsPerPoint === 0) this.#points.push(this.#point());
    if (this.#points.length <= MOST_POINTS) return;
    this.#points = this.#points.filter((_, index) => index % 2 === 0);
    this.#cellsPerPoint *= 2;
  }

  #time(name: string, hasRoute: boolean): void {
    const tally = this.#tallies.get(name);
    if (tally === undefined) return;
    const vehicle = this.#site.vehicles.get(name)!;
    tally.hasRoute = hasRoute;
    tally.waitedMs += this.#runningMs - (tally.waitsSinceMs ?? this.#runningMs);
    tally.waitsSinceMs = hasRoute && vehicle.granted.length === 0 && isServing(vehicle) ? this.#runningMs : undefined;
  }

  #point(): CoveragePoint {
    return { seconds: rounded((this.#atMs - this.#startMs) / 1000), covered: this.#covered };
  }

  #statusOf(name: string): RobotFigures["status"] {
    const { withdrawnSeq, doubtedSeq, stoppedSeq, step } = this.#site.vehicles.get(name)!;
    if (withdrawnSeq > 0) return "withdrawn";
    if (doubtedSeq > 0) return this.#tallies.get(name)!.isLost ? "lost" : "in doubt";
    return stoppedSeq > 0 ? "stopped" : step < 0 ? "not seen" : "active";
  }
}

function move(tally: Tally, to: Cell): void {
  const [dx, dy] = [Math.sign(to[0] - tally.cell[0]), Math.sign(to[1] - tally.cell[1])];
  const heading = 3 * dy + dx;
  tally.moves++;
  if (dx !== 0 && dy !== 0) tally.diagonals++;
  if (tally.heading !== 0 && tally.heading !== heading) tally.turns++;
  tally.heading = heading;
  tally.cell = to;
}
