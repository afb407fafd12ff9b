import { type Cell, cellAt, emptyGrid, formatCell, indexOf, isFree, type Point } from "../../libs/core/grid/index.ts";
import { STRATEGIES } from "../../libs/deciders/strategies/index.ts";
import { cutsCorners } from "../../libs/mission/state/index.ts";
import { RADIUS_CELLS } from "../../services/simulator/robot.ts";
import { overlaps } from "../../services/simulator/simulated-world.ts";
import { specOf } from "../support/missions.ts";
import type { Dice } from "./dice.ts";
import { type Body, Truth } from "./truth.ts";

/** Robots on cells of their own are a whole cell apart, less their steering errors. They would touch at 0.5. */
const LEAST_GAP_CELLS = 0.75;

const placeOf = ({ robot: { pose } }: Body): Point => ({ x: pose.x - 0.5, y: pose.y - 0.5 });

export const cellUnder = ({ robot: { pose } }: Body): Cell => [Math.floor(pose.x), Math.floor(pose.y)];

/** Of a grid mission. Cells are 1 m wide and begin at the origin. */
export class GridTruth extends Truth {
  static of(dice: Dice): GridTruth {
    const world = emptyGrid(dice.between(3, 9), dice.between(1, 8));
    const holeShare = dice.pick([0, 0.1, 0.2, 0.3]);
    world.blocked.forEach((_, cell) => (world.blocked[cell] = Number(dice.happens(holeShare))));
    const starts = new Set(Array.from({ length: dice.between(1, 8) }, () => dice.between(0, world.blocked.length - 1)));
    for (const cell of starts) world.blocked[cell] = 0;
    const stale = { ...world, blocked: world.blocked.map((blocked) => blocked ^ Number(dice.happens(0.15))) };
    const spec = specOf(world, {
      starts: [...starts].map((cell) => cellAt(world, cell)),
      strategy: dice.pick(Object.keys(STRATEGIES)),
      returnToStart: dice.happens(0.3),
      known: dice.happens(0.3) ? stale : undefined,
    });
    return new GridTruth(world, spec);
  }

  roomForObstacle(dice: Dice): Cell[] {
    return [this.anyCell(dice)].filter((cell) => this.#isVacant(cell, 1.3));
  }

  roomForRobot(dice: Dice): Cell | undefined {
    return [this.anyCell(dice)].find((cell) => this.#isVacant(cell, 1.9));
  }

  protected check(body: Body): void {
    const place = placeOf(body);
    const under = cellUnder(body);
    if (Math.hypot(place.x - under[0], place.y - under[1]) < RADIUS_CELLS) this.visited[indexOf(this.world, under)] = 1;
    if (!cutsCorners(this.spec.strategy))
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

  #isVacant([x, y]: Cell, gapCells: number): boolean {
    const places = [...this.bodies.values()].map(placeOf);
    return isFree(this.world, x, y) && places.every((place) => Math.hypot(place.x - x, place.y - y) >= gapCells);
  }
}
