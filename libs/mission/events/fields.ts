import * as Schema from "effect/Schema";
import { LIMITS } from "../../core/limits/index.ts";

export const Count = Schema.Number.pipe(Schema.int(), Schema.nonNegative());

export const Name = Schema.String.pipe(Schema.minLength(1), Schema.maxLength(LIMITS.nameLength));

export const Cell = Schema.Tuple(Count, Count);

export const Route = Schema.Array(Cell);

/** Runs of nodes, each from its first up to, but without, its second. */
export const Runs = Schema.Array(Schema.Tuple(Count, Count));

/** The 8 neighbours, anticlockwise from east: `.` free, `#` blocked, `?` not seen. */
export const Scan = Schema.String.pipe(Schema.pattern(/^[.#?]{8}$/));

const Side = Count.pipe(Schema.between(1, LIMITS.sideCells));

export const Area = Schema.Struct({
  width: Side,
  height: Side,
  cellMetres: Schema.Finite.pipe(Schema.positive()),
  origin: Schema.Struct({ x: Schema.Finite, y: Schema.Finite, yaw: Schema.Finite }),
}).pipe(Schema.filter(({ width, height }) => width * height <= LIMITS.areaCells || "the area has too many cells"));
