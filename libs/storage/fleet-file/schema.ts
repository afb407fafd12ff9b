import * as Schema from "effect/Schema";
import { LIMITS } from "../../core/limits/index.ts";
import { amount, defaulting, optional, FramePose, textLike, whole } from "./fields.ts";
import { FleetRobot } from "./protocols/index.ts";

const Side = whole(1, LIMITS.sideCells);

export const FleetYaml = Schema.Struct({
  area: Schema.Struct({ width: Side, height: Side, origin: optional(FramePose) }).annotations({
    description: "Its size in cells, and where the outer corner of cell (0,0) lies in the world",
  }),
  cell: amount("metres", 100),
  obstacles: optional(textLike(/\S/, 'a map of the obstacles that robots are told of from next door, or "none"')),
  cutCorners: defaulting(
    Schema.Boolean.annotations({ description: "Whether robots may drive over the corner of a blocked cell" }),
    false,
  ),
  robots: Schema.Array(FleetRobot).pipe(
    Schema.filter(({ length }) => (length > 0 && length <= LIMITS.robots) || `list 1 to ${LIMITS.robots} robots`, {
      jsonSchema: { minItems: 1, maxItems: LIMITS.robots },
    }),
  ),
}).annotations({ title: "hilbert-fleet fleet file" });
