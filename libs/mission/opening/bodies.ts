import { distanceBetween, tightCells } from "../../core/body/index.ts";
import { curveOfSquares, firstCellsOfRectangles } from "../../core/curve/index.ts";
import { type Area, cellAt, freeRegions, type Grid } from "../../core/grid/index.ts";
import { InputError } from "../../core/input-error/index.ts";
import { count as counted } from "../../core/text/index.ts";
import { type FloorSettings, type FloorSizes, sizesOf } from "../state/index.ts";
import { clearances, radiusWithin } from "./clearance.ts";
import { nearest } from "./starts.ts";
import { type KeepOuts, outsideZones } from "./zones.ts";

/** Where bodies may start. */
export interface Ground extends FloorSizes {
  readonly area: Area;
  readonly world: Grid;
  readonly keepOuts: KeepOuts;
  /** 1 where a body and its margin would touch an obstacle or a zone. */
  readonly tight: Uint8Array;
  /** The least distance between two starts, in cells. */
  readonly apart: number;
}

/** Refuses a floor on which the body fits nowhere. */
export function groundOf(world: Grid, area: Area, floor: FloorSettings, keepOuts: KeepOuts = []): Ground {
  const sizes = sizesOf(area, floor);
  const open = outsideZones(world, keepOuts);
  const tight = tightCells(open, sizes.reach);
  if (tight.includes(0)) return { ...sizes, area, world, keepOuts, tight, apart: sizes.radius + sizes.reach };
  const widest = clearances(open, sizes.reach).reduce((most, clearance) => Math.max(most, clearance), 0);
  const largest = radiusWithin(widest * area.cellMetres, floor.marginMetres);
  throw new InputError({
    source: ["radiusMetres"],
    problem: `a body of radius ${floor.radiusMetres} m, with a margin of ${floor.marginMetres} m, fits nowhere on the map${keepOuts.length > 0 ? " outside the keep-out zones" : ""}`,
    advice:
      largest > 0
        ? `The largest radius that fits is ${largest} m`
        : ["No radius does. Check the map's scale, and ", ["marginMetres"]],
  });
}

/** Spreads the robots along the curve, over the largest region that a body can reach. */
export function spreadBodies(ground: Ground, count: number): number[] {
  const { area, world, tight, lane, reach } = ground;
  const { regionOf, sizes } = freeRegions({ ...world, blocked: tight });
  const largest = sizes.reduce((best, size, region) => (size > sizes[best]! ? region : best), 0);
  const stands = curveOfSquares(area, lane).cells.filter((cell) => regionOf[cell] === largest);
  const vacant = new Vacancies(area, stands, 2 * reach);
  for (const first of firstCellsOfRectangles(area, lane, stands, count)) {
    const cell = nearest(area, cellAt(area, first), (cell) => vacant.has(cell));
    if (cell === undefined) return packBodies(ground, stands.toSorted(), count);
    vacant.take(cell);
  }
  return vacant.taken;
}

/** Row by row and as close as starts may be, for a floor that is too full to spread them over. */
function packBodies({ area, apart }: Ground, stands: Iterable<number>, count: number): number[] {
  const vacant = new Vacancies(area, stands, apart);
  for (const cell of stands) if (vacant.taken.length < count && vacant.has(cell)) vacant.take(cell);
  if (vacant.taken.length === count) return vacant.taken;
  throw new InputError({
    source: ["robots"],
    problem: `${count} robots do not fit on the map, whose largest region has room for ${counted(vacant.taken.length, "robot")} of this size`,
    advice: "Use fewer robots, or smaller ones",
  });
}

/** The stands that are at least `gap` from every one that is taken. */
class Vacancies {
  readonly taken: number[] = [];
  readonly #isVacant: Uint8Array;
  readonly #area: Area;
  readonly #gap: number;

  constructor(area: Area, stands: Iterable<number>, gap: number) {
    this.#isVacant = new Uint8Array(area.width * area.height);
    for (const cell of stands) this.#isVacant[cell] = 1;
    this.#area = area;
    this.#gap = gap;
  }

  has(cell: number): boolean {
    return this.#isVacant[cell] === 1;
  }

  take(cell: number): void {
    const { width, height } = this.#area;
    const [x, y] = cellAt(this.#area, cell);
    const most = Math.ceil(this.#gap);
    for (let row = Math.max(y - most, 0); row <= Math.min(y + most, height - 1); row++)
      for (let near = row * width + Math.max(x - most, 0); near <= row * width + Math.min(x + most, width - 1); near++)
        if (distanceBetween(this.#area, cell, near) < this.#gap - 1e-7) this.#isVacant[near] = 0;
    this.taken.push(cell);
  }
}
