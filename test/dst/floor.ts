import { type Cell, formatCell, type Grid, indexOf, isFree, type Point } from "../../libs/core/grid/index.ts";
import type { Command, Report } from "../../libs/robots/link/index.ts";
import { RADIUS_CELLS, SimulatedRobot } from "../../services/simulator/robot.ts";
import { overlaps } from "../../services/simulator/simulated-world.ts";

export const TICK_MS = 100;
const TICKS_A_REPORT = { moving: 2, resting: 5 };

export interface Body {
  readonly name: string;
  readonly robot: SimulatedRobot;
  /** It stands where it died, and says nothing more. */
  dead: boolean;
  /** No further fault picks it. */
  immune: boolean;
  silentUntilMs: number;
  spokeTick: number;
}

/** The truth: the map, and the simulator's robots on it. Cells are 1 m wide and begin at the origin. */
export class Floor {
  readonly world: Grid;
  readonly bodies = new Map<string, Body>();
  /** 1 for each cell on which a robot has stood. */
  readonly visited: Uint8Array;
  /** The cells on which something has stood for a while. */
  readonly obstructed = new Set<number>();
  readonly #cutsCorners: boolean;
  #ticks = 0;

  constructor(world: Grid, cutsCorners: boolean) {
    this.world = world;
    this.visited = new Uint8Array(world.blocked.length);
    this.#cutsCorners = cutsCorners;
  }

  put(name: string, cell: Cell, failsAtStep?: number): void {
    const route: Command["route"] = [{ cell, x: cell[0] + 0.5, y: cell[1] + 0.5 }];
    const place = { route, grid: { cellMetres: 1, yaw: 0 } } as Command;
    const robot = new SimulatedRobot({ name, grid: this.world, seed: 1, failsAtStep }, place);
    this.bodies.set(name, { name, robot, dead: false, immune: false, silentUntilMs: 0, spokeTick: 0 });
  }

  obstruct(cell: Cell, blocked: 0 | 1): void {
    this.obstructed.add(indexOf(this.world, cell));
    this.world.blocked[indexOf(this.world, cell)] = blocked;
    for (const { robot } of this.bodies.values()) robot.wake();
  }

  command(name: string, command: Command, nowMs: number): void {
    const body = this.bodies.get(name);
    if (body !== undefined && !body.dead && nowMs >= body.silentUntilMs) body.robot.receive(command);
  }

  /** Moves every robot on, and throws if one then touches another or a hole. */
  tick(nowMs: number, send: (robot: string, report: Report) => void): void {
    const tick = ++this.#ticks;
    for (const body of this.bodies.values()) {
      const { name, robot } = body;
      const speak = tick - body.spokeTick >= TICKS_A_REPORT[robot.follower.resting ? "resting" : "moving"];
      if (body.dead || !(speak || robot.isBusy)) continue;
      robot.tick(TICK_MS, speak, (report) => {
        body.spokeTick = tick;
        if (nowMs >= body.silentUntilMs) send(name, report);
      });
      this.#check(body);
    }
  }

  #check(body: Body): void {
    const place = placeOf(body);
    const under = cellUnder(body);
    if (Math.hypot(place.x - under[0], place.y - under[1]) < RADIUS_CELLS) this.visited[indexOf(this.world, under)] = 1;
    if (!this.#cutsCorners)
      for (const x of [Math.floor(place.x), Math.ceil(place.x)])
        for (const y of [Math.floor(place.y), Math.ceil(place.y)])
          if (!isFree(this.world, x, y) && overlaps(place, [x, y]))
            throw new Error(`${body.name} touches the hole ${formatCell([x, y])}`);
    for (const other of this.bodies.values()) {
      const { x, y } = placeOf(other);
      if (other !== body && Math.hypot(place.x - x, place.y - y) < LEAST_GAP_CELLS)
        throw new Error(`${body.name} and ${other.name} meet on ${formatCell(under)}`);
    }
  }
}

/** Robots on cells of their own are a whole cell apart, less their steering errors. They would touch at 0.5. */
const LEAST_GAP_CELLS = 0.75;

export const placeOf = ({ robot: { pose } }: Body): Point => ({ x: pose.x - 0.5, y: pose.y - 0.5 });

export const cellUnder = ({ robot: { pose } }: Body): Cell => [Math.floor(pose.x), Math.floor(pose.y)];
