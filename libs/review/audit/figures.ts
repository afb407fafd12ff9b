import type { Cell } from "../../core/grid/index.ts";
import type { Entry, EventOf } from "../../mission/events/index.ts";
import { type FloorResult, partOfSwept } from "../../mission/status/index.ts";
import { isInService, type AuditState } from "./audit-state.ts";

export interface RobotFigures {
  readonly name: string;
  readonly status: "active" | "not seen" | "in doubt" | "lost" | "stopped" | "withdrawn";
  /** The cells that it was the first to cover. */
  readonly covered: number;
  /** Its part of the swept area, in a floor mission. */
  readonly sweptM2?: number;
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
  /** In a floor mission. */
  readonly sweptM2?: number;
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
/** On a floor, a smaller change of heading is a bend in a line. A grid has none so small. */
const LEAST_TURN_RADIANS = 0.26;

interface RobotCounts {
  cell: Cell;
  /** In radians, once it has moved. */
  heading: number | undefined;
  isLost: boolean;
  /** Whether some of its route is not granted yet. */
  hasRoute: boolean;
  waitsSinceMs: number | undefined;
  waitedMs: number;
  covered: number;
  moves: number;
  drivenCells: number;
  turns: number;
  finds: number;
}

const rounded = (value: number): number => Math.round(value * 1000) / 1000;

/** Coverage over time, and what each robot did. */
export class FigureCollector {
  readonly #state: AuditState;
  readonly #startMs: number;
  readonly #countsByRobot = new Map<string, RobotCounts>();
  #points: CoveragePoint[];
  #cellsPerPoint = 1;
  #covered = 0;
  #holes = 0;
  #atMs: number;
  /** A clock that stands while the mission is paused. */
  #runningMs = 0;
  #isPaused = false;

  constructor(state: AuditState, created: EventOf<"MissionCreated">, atMs: number) {
    this.#state = state;
    this.#startMs = this.#atMs = atMs;
    this.#points = [this.#point()];
    for (const { name, start } of created.robots) this.#addRobot(name, start);
  }

  /** For an entry that the state shows already. */
  add({ event, atMs }: Entry): void {
    if (!this.#isPaused) this.#runningMs += atMs - this.#atMs;
    this.#atMs = atMs;
    if (event.type === "ScanMerged") {
      if (this.#state.isFloor) this.#countMerge(this.#countsByRobot.get(event.robot)!);
    } else if (event.type === "RobotAdded") this.#addRobot(event.robot, event.start);
    else if (event.type === "HoleDetected") this.#countsByRobot.get(event.by)!.finds++;
    else if (event.type === "MissionPaused" || event.type === "MissionResumed")
      this.#isPaused = event.type === "MissionPaused";
    else if (event.type === "WorkSwapped")
      for (const { robot, route } of event.swaps) this.#countWait(robot, route.length > 0);
    else if ("robot" in event) this.#follow(this.#countsByRobot.get(event.robot)!, event);
  }

  figures(floor: FloorResult | undefined): Figures {
    const withArea = <Item extends { covered: number }>(item: Item): Item =>
      floor ? { ...item, sweptM2: partOfSwept(floor, item.covered, this.#covered) } : item;
    const robots = [...this.#countsByRobot].map(([name, counts]): RobotFigures => {
      const { covered, moves, drivenCells, turns, finds } = counts;
      const distanceMetres = rounded(drivenCells * this.#state.area.cellMetres);
      const waitingSeconds = rounded(
        (counts.waitedMs + this.#runningMs - (counts.waitsSinceMs ?? this.#runningMs)) / 1000,
      );
      return {
        name,
        status: this.#statusOf(name),
        covered,
        moves,
        distanceMetres,
        turns,
        waitingSeconds,
        finds,
      };
    });
    const last = this.#point();
    return {
      ...last,
      holes: this.#state.holes,
      moves: robots.reduce((sum, { moves }) => sum + moves, 0),
      distanceMetres: rounded(robots.reduce((sum, { distanceMetres }) => sum + distanceMetres, 0)),
      coverage: [...this.#points, last].map(withArea),
      robots: robots.map(withArea),
    };
  }

  #addRobot(name: string, cell: Cell): void {
    const counts = { waitedMs: 0, covered: 0, moves: 0, drivenCells: 0, turns: 0, finds: 0 };
    this.#countsByRobot.set(name, {
      cell,
      heading: undefined,
      isLost: false,
      hasRoute: false,
      waitsSinceMs: undefined,
      ...counts,
    });
  }

  #follow(counts: RobotCounts, event: Extract<Entry["event"], { robot: string }>): void {
    if (event.type === "RobotArrived" && event.step > 0) {
      counts.moves++;
      drive(counts, event.cell);
    } else if (event.type === "RobotHalted") drive(counts, event.cell ?? counts.cell);
    else if (event.type === "RobotLocated")
      Object.assign(counts, { cell: event.cell, heading: undefined, isLost: false });
    else if (event.type === "RobotLost") counts.isLost = true;
    else if (event.type === "MovePlanned")
      counts.hasRoute ||= this.#state.robots.get(event.robot)!.granted.length === 0;
    else if (event.type === "RobotGaveWay") counts.hasRoute = event.route.length > 0;
    else if (event.type === "MoveDispatched") counts.hasRoute = !event.final;
    else if (event.type === "RouteDropped" || event.type === "RouteRecalled" || event.type === "SectorFinished")
      counts.hasRoute = false;
    this.#countWait(event.robot, counts.hasRoute);
    this.#countCovered(counts);
  }

  #countMerge(counts: RobotCounts): void {
    counts.finds += Math.max(0, this.#state.holes - this.#holes);
    this.#holes = this.#state.holes;
    this.#countCovered(counts);
  }

  #countCovered(counts: RobotCounts): void {
    const [before, after] = [this.#covered, this.#state.coveredCells];
    if (before === after) return;
    counts.covered += after - before;
    this.#covered = after;
    const spanOf = (covered: number): number => Math.floor(covered / this.#cellsPerPoint);
    if (spanOf(after) > spanOf(before)) this.#points.push(this.#point());
    while (this.#points.length > MOST_POINTS) {
      this.#cellsPerPoint *= 2;
      this.#points = this.#points.filter(
        ({ covered }, index, points) => index === 0 || spanOf(covered) > spanOf(points[index - 1]!.covered),
      );
    }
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

function drive(counts: RobotCounts, to: Cell): void {
  const [dx, dy] = [to[0] - counts.cell[0], to[1] - counts.cell[1]];
  if (dx === 0 && dy === 0) return;
  const heading = Math.atan2(dy, dx);
  if (Math.cos(heading - (counts.heading ?? heading)) < Math.cos(LEAST_TURN_RADIANS)) counts.turns++;
  counts.drivenCells += Math.sqrt(dx * dx + dy * dy);
  counts.heading = heading;
  counts.cell = to;
}
