import type { Cell } from "../../core/grid/index.ts";
import type { Entry, EventOf } from "../../mission/events/index.ts";
import { isInService, type AuditState } from "./audit-state.ts";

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

interface RobotCounts {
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
export class FigureCollector {
  readonly #state: AuditState;
  readonly #cellMetres: number;
  readonly #startMs: number;
  readonly #countsByRobot = new Map<string, RobotCounts>();
  #points: CoveragePoint[] = [{ seconds: 0, covered: 0 }];
  #cellsPerPoint = 1;
  #covered = 0;
  #atMs: number;
  /** A clock that stands while the mission is paused. */
  #runningMs = 0;
  #isPaused = false;

  constructor(state: AuditState, created: EventOf<"MissionCreated">, atMs: number) {
    this.#state = state;
    this.#cellMetres = created.area.cellMetres;
    this.#startMs = this.#atMs = atMs;
    for (const { name, start } of created.robots) this.#addRobot(name, start);
  }

  /** For an entry that the state shows already. */
  add({ event, atMs }: Entry): void {
    if (!this.#isPaused) this.#runningMs += atMs - this.#atMs;
    this.#atMs = atMs;
    if (event.type === "ScanMerged") return;
    if (event.type === "RobotAdded") this.#addRobot(event.robot, event.start);
    else if (event.type === "HoleDetected") this.#countsByRobot.get(event.by)!.finds++;
    else if (event.type === "MissionPaused" || event.type === "MissionResumed")
      this.#isPaused = event.type === "MissionPaused";
    else if (event.type === "WorkSwapped")
      for (const { robot, route } of event.swaps) this.#countWait(robot, route.length > 0);
    else if ("robot" in event) this.#follow(this.#countsByRobot.get(event.robot)!, event);
  }

  figures(): Figures {
    const robots = [...this.#countsByRobot].map(([name, counts]): RobotFigures => {
      const { covered, moves, diagonals, turns, finds } = counts;
      const distanceMetres = rounded((moves + diagonals * (Math.SQRT2 - 1)) * this.#cellMetres);
      const waitingSeconds = rounded(
        (counts.waitedMs + this.#runningMs - (counts.waitsSinceMs ?? this.#runningMs)) / 1000,
      );
      return { name, status: this.#statusOf(name), covered, moves, distanceMetres, turns, waitingSeconds, finds };
    });
    const last = this.#point();
    return {
      ...last,
      holes: this.#state.holes,
      moves: robots.reduce((sum, { moves }) => sum + moves, 0),
      distanceMetres: rounded(robots.reduce((sum, { distanceMetres }) => sum + distanceMetres, 0)),
      coverage: [...this.#points, last],
      robots,
    };
  }

  #addRobot(name: string, cell: Cell): void {
    const counts = { waitedMs: 0, covered: 0, moves: 0, diagonals: 0, turns: 0, finds: 0 };
    this.#countsByRobot.set(name, {
      cell,
      heading: 0,
      isLost: false,
      hasRoute: false,
      waitsSinceMs: undefined,
      ...counts,
    });
  }

  #follow(counts: RobotCounts, event: Extract<Entry["event"], { robot: string }>): void {
    if (event.type === "RobotArrived" && event.step > 0) move(counts, event.cell);
    else if (event.type === "RobotLocated") Object.assign(counts, { cell: event.cell, heading: 0, isLost: false });
    else if (event.type === "RobotLost") counts.isLost = true;
    else if (event.type === "MovePlanned")
      counts.hasRoute ||= this.#state.robots.get(event.robot)!.granted.length === 0;
    else if (event.type === "MoveDispatched") counts.hasRoute = !event.final;
    else if (event.type === "RouteDropped" || event.type === "RouteRecalled" || event.type === "SectorFinished")
      counts.hasRoute = false;
    this.#countWait(event.robot, counts.hasRoute);
    if (this.#state.coveredCells === this.#covered) return;
    counts.covered++;
    if (++this.#covered % this.#cellsPerPoint === 0) this.#points.push(this.#point());
    if (this.#points.length <= MOST_POINTS) return;
    this.#points = this.#points.filter((_, index) => index % 2 === 0);
    this.#cellsPerPoint *= 2;
  }

  #countWait(name: string, hasRoute: boolean): void {
    const counts = this.#countsByRobot.get(name);
    if (counts === undefined) return;
    const robot = this.#state.robots.get(name)!;
    counts.hasRoute = hasRoute;
    counts.waitedMs += this.#runningMs - (counts.waitsSinceMs ?? this.#runningMs);
    counts.waitsSinceMs = hasRoute && robot.granted.length === 0 && isInService(robot) ? this.#runningMs : undefined;
  }

  #point(): CoveragePoint {
    return { seconds: rounded((this.#atMs - this.#startMs) / 1000), covered: this.#covered };
  }

  #statusOf(name: string): RobotFigures["status"] {
    const { withdrawnSeq, doubtedSeq, stoppedSeq, step } = this.#state.robots.get(name)!;
    if (withdrawnSeq > 0) return "withdrawn";
    if (doubtedSeq > 0) return this.#countsByRobot.get(name)!.isLost ? "lost" : "in doubt";
    return stoppedSeq > 0 ? "stopped" : step < 0 ? "not seen" : "active";
  }
}

function move(counts: RobotCounts, to: Cell): void {
  const [dx, dy] = [Math.sign(to[0] - counts.cell[0]), Math.sign(to[1] - counts.cell[1])];
  const heading = 3 * dy + dx;
  counts.moves++;
  if (dx !== 0 && dy !== 0) counts.diagonals++;
  if (counts.heading !== 0 && counts.heading !== heading) counts.turns++;
  counts.heading = heading;
  counts.cell = to;
}
