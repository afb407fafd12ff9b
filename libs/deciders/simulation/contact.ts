import { gapBetweenLegs, legFits } from "../../core/body/index.ts";
import { cellAt, formatCell, type Grid } from "../../core/grid/index.ts";
import type { Floor, Robot } from "../../mission/state/index.ts";

/** Bodies that are exactly their width apart do not touch, however the sum is rounded. */
const EDGE = 1e-7;

/** Where the simulated bodies truly are. A touch is a fault of the deciders, and ends the simulation with an error. */
export class Contact {
  readonly #world: Grid;
  /** The leg that each robot is on, which has no length while it stands. */
  readonly #legs = new Map<Robot, readonly [from: number, to: number]>();

  constructor(world: Grid) {
    this.#world = world;
  }

  stands(robot: Robot, cell: number): void {
    this.#legs.set(robot, [cell, cell]);
  }

  /** A real robot keeps to no timetable, so it counts as being all along its leg until it arrives. */
  drives({ radius }: Floor, robot: Robot, to: number): void {
    const world = this.#world;
    const from = robot.cell;
    const touch = (what: string): RangeError => {
      const [start, end] = [from, to].map((cell) => formatCell(cellAt(world, cell)));
      return new RangeError(
        `${robot.name} touched ${what} ${from === to ? `on ${start}` : `between ${start} and ${end}`}`,
      );
    };
    if (!legFits(world, world.blocked, from, to, radius)) throw touch("an obstacle");
    for (const [other, leg] of this.#legs)
      if (other !== robot && gapBetweenLegs(world, from, to, ...leg) < 2 * radius - EDGE) throw touch(other.name);
    this.#legs.set(robot, [from, to]);
  }
}
