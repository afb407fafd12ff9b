import * as Schema from "effect/Schema";
import { LIMITS } from "../../core/limits/index.ts";

export const Count = Schema.Number.pipe(Schema.int(), Schema.nonNegative());

export const Name = Schema.String.pipe(Schema.minLength(1), Schema.maxLength(LIMITS.nameLength));

export const Cell = Schema.Tuple(Count, Count);

export const Route = Schema.Array(Cell);

/** Runs of nodes, each from its first up to, but without, its second. */
export const Runs = Schema.Array(Schema.Tuple(Count, Count));

/**
 * `.` is free, `#` blocked and `?` not seen. On a grid: the 8 neighbours, anticlockwise from east. On a floor: a patch
 * of the cells that are news, as counts of each symbol, row by row from cell (0,0). It may be empty.
 */
export const Scan = Schema.String.pipe(Schema.pattern(/^(?:[.#?]{8}|(?:\d+[.#?])*)$/));

const Positive = Schema.Finite.pipe(Schema.positive());

/** Metres a second, and radians a second on the spot. */
export const Speeds = { topSpeed: Positive, turnRate: Positive };

/** What makes a mission a floor mission. Its cells are pixels, and its robots have bodies. */
export const Floor = Schema.Struct({
  radiusMetres: Positive,
  /** The width that a robot sweeps, round its centre. */
  toolMetres: Positive,
  /** The gap that plans keep between a body and an obstacle. */
  marginMetres: Schema.Finite.pipe(Schema.nonNegative()),
  /** How far the lasers reach. */
  senseMetres: Positive,
  ...Speeds,
});

const Side = Count.pipe(Schema.between(1, LIMITS.sideCells));

export const Area = Schema.Struct({
  width: Side,
  height: Side,
  cellMetres: Schema.Finite.pipe(Schema.positive()),
  origin: Schema.Struct({ x: Schema.Finite, y: Schema.Finite, yaw: Schema.Finite }),
}).pipe(Schema.filter(({ width, height }) => width * height <= LIMITS.areaCells || "the area has too many cells"));
