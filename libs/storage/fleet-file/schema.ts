import * as Schema from "effect/Schema";
import { LIMITS } from "../../core/limits/index.ts";
import { SETTINGS } from "../../mission/settings/index.ts";
import { amount, defaulting, optional, FramePose, PathFile, setting, textLike } from "./fields.ts";
import { FleetRobot } from "./protocols/index.ts";

const Side = amount("cells", LIMITS.sideCells);

export const FleetYaml = Schema.Struct({
  area: optional(
    Schema.Struct({ width: Side, height: Side, origin: optional(FramePose) }).annotations({
      description: "Its size in cells, or in metres if there is no cell, and where its outer corner lies in the world",
    }),
  ),
  cell: optional(amount("metres", 100)),
  tool: optional(setting(SETTINGS.toolMetres, "The width that a robot sweeps, in metres. It makes a floor mission")),
  margin: optional(setting(SETTINGS.marginMetres, "The gap between a body and an obstacle, in metres")),
  sense: optional(setting(SETTINGS.senseMetres, "The range of the robots' lasers, in metres")),
  topSpeed: optional(setting(SETTINGS.topSpeed, "In metres a second. No robot goes above its own limits")),
  turnRate: optional(setting(SETTINGS.turnRate, "In radians a second. No robot goes above its own limits")),
  path: optional(PathFile.annotations({ description: "Where the robots' path is written, from this file's folder" })),
  obstacles: optional(textLike(/\S/, 'a map of the obstacles that robots are told of from next door, or "none"')),
  ignoreSpecks: optional(
    Schema.Boolean.annotations({ description: "Whether lone unknown pixels on the map's open floor count as free" }),
  ),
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
