import { type Cell, centreOf, type Grid, indexOf } from "../../libs/core/grid/index.ts";
import type { MissionSpec } from "../../libs/mission/opening/index.ts";
import type { Command, Report } from "../../libs/robots/link/index.ts";
import { SimulatedRobot } from "../../services/simulator/robot.ts";
import type { Dice } from "./dice.ts";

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

/** The map as it is, and the simulator's robots on it. */
export abstract class Truth {
  readonly world: Grid;
  readonly spec: MissionSpec;
  readonly bodies = new Map<string, Body>();
  /** 1 for each cell on which a robot has stood, or which its tool has passed over. */
  readonly visited: Uint8Array;
  /** The cells on which something has stood for a while. */
  readonly obstructed = new Set<number>();
  #ticks = 0;

  constructor(world: Grid, spec: MissionSpec) {
    this.world = world;
    this.spec = spec;
    this.visited = new Uint8Array(world.blocked.length);
  }

  /** The cells of an obstacle that could be put down now. None, if the dice find no room. */
  abstract roomForObstacle(dice: Dice): Cell[];

  /** Where one more robot could be put down now, if the dice find a place. */
  abstract roomForRobot(dice: Dice): Cell | undefined;

  /** Notes what the body visits, and throws if it touches anything. */
  protected abstract check(body: Body): void;

  /** The map without the obstacles that come and go. */
  get lasting(): Grid {
    return { ...this.world, blocked: this.world.blocked.map((is, cell) => (this.obstructed.has(cell) ? 0 : is)) };
  }

  anyCell(dice: Dice): Cell {
    return [dice.between(0, this.world.width - 1), dice.between(0, this.world.height - 1)];
  }

  /** Stands a robot on the cell, with the body and the speeds that `floor` gives it. */
  put(name: string, cell: Cell, failsAtStep: number | undefined, floor: Command["floor"]): void {
    const { area } = this.spec;
    const route: Command["route"] = [{ cell, ...centreOf(area, cell) }];
    const place = { route, grid: { cellMetres: area.cellMetres, yaw: area.origin.yaw }, floor } as Command;
    const robot = new SimulatedRobot({ name, grid: this.world, seed: 1, failsAtStep }, place);
    this.bodies.set(name, { name, robot, dead: false, immune: false, silentUntilMs: 0, spokeTick: 0 });
  }

  obstruct(cells: readonly Cell[], blocked: 0 | 1): void {
    for (const cell of cells) {
      this.obstructed.add(indexOf(this.world, cell));
      this.world.blocked[indexOf(this.world, cell)] = blocked;
    }
    for (const { robot } of this.bodies.values()) robot.wake();
  }

  command(name: string, command: Command, nowMs: number): void {
    const body = this.bodies.get(name);
    if (body !== undefined && !body.dead && nowMs >= body.silentUntilMs) body.robot.receive(command);
  }

  /** Moves every robot on, and throws if one then touches another or an obstacle. */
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
      this.check(body);
    }
  }
}
