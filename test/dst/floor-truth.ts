import { type Cell, cellAt, formatCell, type Grid, indexOf, isFree, type Point } from "../../libs/core/grid/index.ts";
import { type FloorSizes, sizesOf } from "../../libs/mission/state/index.ts";
import { cellsAround, gapToCell, gapToObstacle, GRAZE_CELLS } from "../support/floor-paths.ts";
import { floorSpec, furnishedFloor, type TestFloor } from "../support/floors.ts";
import type { Dice } from "./dice.ts";
import { type Body, Truth } from "./truth.ts";

/** Most pixels of a furnished floor are too near something, so the dice get several throws. */
const THROWS = 30;

function boxAt(world: Grid, [x, y]: Cell, dice: Dice): Cell[] {
  const [wide, deep] = [dice.between(1, 5), dice.between(1, 5)];
  const cells = Array.from({ length: wide * deep }, (_, at): Cell => [x + (at % wide), y + Math.floor(at / wide)]);
  return cells.filter((cell) => cell[0] < world.width && cell[1] < world.height);
}

/** A prior map from before some furniture was moved. It is right about the floor under the starts. */
function staleMap(world: Grid, starts: readonly Cell[], reach: number, dice: Dice): Grid {
  const stale = { ...world, blocked: world.blocked.slice() };
  for (let left = dice.between(0, 4); left > 0; left--) {
    const [corner, blocked] = [cellAt(world, dice.between(0, world.blocked.length - 1)), dice.between(0, 1)];
    for (const cell of boxAt(world, corner, dice))
      if (starts.every(([x, y]) => gapToCell({ x, y }, cell) > reach)) stale.blocked[indexOf(world, cell)] = blocked;
  }
  return stale;
}

function hasRoom({ grid, area }: TestFloor, cell: number, radiusMetres: number): boolean {
  const [[x, y], room] = [cellAt(grid, cell), (radiusMetres + 0.1) / area.cellMetres];
  return gapToObstacle(grid, { x, y }, room) >= room;
}

/** Of a floor mission. Lengths are pixels. */
export class FloorTruth extends Truth {
  readonly sizes: FloorSizes = sizesOf(this.spec.area, this.spec.floor!);

  static of(dice: Dice): FloorTruth {
    const floor = furnishedFloor(dice.between(0, 1e9), {
      side: dice.pick([2.5, 3, 4]),
      pixel: dice.pick([0.05, 0.1, 0.1, 0.1]),
    });
    const radiusMetres = dice.pick([0.12, 0.17, 0.17, 0.22]);
    const request = {
      radiusMetres,
      toolMetres: dice.pick([2, 2, 1.5, 3]) * radiusMetres,
      senseMetres: dice.pick([1.2, 4, 4]),
      topSpeed: dice.pick([0.5, 1]),
      turnRate: 2,
      strategy: dice.pick(["hilbert", "fast"]),
      returnToStart: dice.happens(0.3),
    };
    if (!floor.grid.blocked.some((_, cell) => hasRoom(floor, cell, radiusMetres))) return FloorTruth.of(dice);
    const empty = new FloorTruth(floor.grid, floorSpec(floor, { ...request, robots: 1 }));
    const starts: Cell[] = [];
    for (let left = dice.between(1, 4); left > 0; left--) {
      const start = empty.#roomAmong(
        starts.map(([x, y]) => ({ x, y })),
        dice,
      );
      if (start !== undefined) starts.push(start);
    }
    if (starts.length === 0) return FloorTruth.of(dice);
    const known = dice.happens(0.3) ? staleMap(floor.grid, starts, empty.sizes.reach, dice) : undefined;
    const robotSpeeds = dice.happens(0.2) ? starts.map(() => ({ topSpeed: dice.pick([0.3, 1]) })) : undefined;
    return new FloorTruth(floor.grid, floorSpec(floor, { ...request, starts, known, robotSpeeds }));
  }

  /** No nearer to a robot than the simulator would allow: it must have room to brake. */
  roomForObstacle(dice: Dice): Cell[] {
    const cells = boxAt(this.world, this.anyCell(dice), dice).filter((cell) => isFree(this.world, ...cell));
    const robots = [...this.bodies.values()].map(({ robot }) => robot);
    return cells.filter((cell) => robots.every(({ place, room }) => gapToCell(place, cell) >= room));
  }

  roomForRobot(dice: Dice): Cell | undefined {
    return this.#roomAmong(
      [...this.bodies.values()].map(({ robot }) => robot.place),
      dice,
    );
  }

  protected check({ name, robot }: Body): void {
    const { place, radius } = robot;
    const where = formatCell([Math.round(place.x), Math.round(place.y)]);
    // The simulator stops a body just short of an obstacle that it runs into.
    if (robot.stuck || gapToObstacle(this.world, place, radius) < radius - GRAZE_CELLS)
      throw new Error(`${name} touches an obstacle at ${where}`);
    for (const other of this.bodies.values())
      if (other.name !== name && Math.hypot(place.x - other.robot.place.x, place.y - other.robot.place.y) < 2 * radius)
        throw new Error(`${name} touches ${other.name} at ${where}`);
    // The log has the pixel nearest to where a robot halted, and the leg from which it may be off by its tolerance.
    const swept = this.sizes.toolReach + Math.SQRT1_2 + robot.floor!.toleranceMetres / this.spec.area.cellMetres;
    for (const [x, y] of cellsAround(place, swept))
      if (isFree(this.world, x, y) && Math.hypot(place.x - x, place.y - y) <= swept)
        this.visited[indexOf(this.world, [x, y])] = 1;
  }

  /** As near to the others as a start is allowed to be. */
  #roomAmong(others: readonly Point[], dice: Dice): Cell | undefined {
    const { radius, reach } = this.sizes;
    return Array.from({ length: THROWS }, () => this.anyCell(dice)).find(
      ([x, y]) =>
        gapToObstacle(this.world, { x, y }, reach) >= reach &&
        others.every((other) => Math.hypot(other.x - x, other.y - y) >= radius + reach),
    );
  }
}
