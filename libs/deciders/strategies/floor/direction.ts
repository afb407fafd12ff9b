import type { Size } from "../../../core/grid/index.ts";
import type { Floor } from "../../../mission/state/index.ts";
import { cornersOf } from "./edges.ts";

/** A vector of length 1. Angles are doubled and halved by arithmetic, which comes out the same in every engine. */
export type Direction = readonly [x: number, y: number];

export const EAST: Direction = [1, 0];

/** Walls within about 10° of the main direction count towards it: this is the cosine of four times that. */
const ALIKE = 0.75;
/** Lanes keep their direction unless the walls differ from it by about 1.5°, again as the cosine of four times that. */
const SAME = 0.9945;
const WALL_TOLERANCE_CELLS = 1.5;
const MOST_WALLS = 64;

export const across = ([x, y]: Direction): Direction => [-y, x];

const doubled = ([x, y]: Direction): Direction => [x * x - y * y, 2 * x * y];

const dot = (a: Direction, b: Direction): number => a[0] * b[0] + a[1] * b[1];

function unit(x: number, y: number): Direction {
  const length = Math.sqrt(x * x + y * y);
  return length === 0 ? EAST : [x / length, y / length];
}

const halved = ([x, y]: Direction): Direction => (x <= -1 + 1e-12 ? [0, 1] : unit(x + 1, y));

/** The direction that most walls run in or across. It is `before`, or the raster's, if that is nearly the same. */
export function wallDirection(floor: Floor, walls: readonly (readonly number[])[], before: Direction): Direction {
  const { width } = floor.area;
  const legs = walls
    .flatMap((wall) =>
      cornersOf(floor, wall, WALL_TOLERANCE_CELLS, false).map((to, index, corners) => {
        const from = corners[index - 1] ?? to;
        const [dx, dy] = [(to % width) - (from % width), Math.floor(to / width) - Math.floor(from / width)];
        return { weight: dx * dx + dy * dy, fourfold: doubled(doubled(unit(dx, dy))) };
      }),
    )
    .filter(({ weight }) => weight > 4 * floor.reach * floor.reach)
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_WALLS);
  let [best, most] = [doubled(doubled(before)), 0];
  for (const { fourfold } of legs) {
    let [x, y] = [0, 0];
    for (const other of legs)
      if (dot(fourfold, other.fourfold) > ALIKE)
        [x, y] = [x + other.weight * other.fourfold[0], y + other.weight * other.fourfold[1]];
    if (x * x + y * y > most) [best, most] = [unit(x, y), x * x + y * y];
  }
  return [before, EAST].find((kept) => dot(best, doubled(doubled(kept))) > SAME) ?? halved(halved(best));
}

/** The direction in which a group of cells is longest. */
export function lengthwise({ width }: Size, cells: readonly number[]): Direction {
  let [sumX, sumY, squares, products] = [0, 0, 0, 0];
  for (const cell of cells) {
    const x = cell % width;
    const y = (cell - x) / width;
    sumX += x;
    sumY += y;
    squares += x * x - y * y;
    products += x * y;
  }
  const count = cells.length;
  return halved(unit(squares - (sumX * sumX - sumY * sumY) / count, 2 * (products - (sumX * sumY) / count)));
}
