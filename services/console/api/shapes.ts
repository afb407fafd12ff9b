import * as Schema from "effect/Schema";
import { LIMITS } from "../../../libs/core/limits/index.ts";
import { SETTINGS } from "../../../libs/mission/settings/index.ts";
import { FORMATS } from "../../../libs/storage/export/index.ts";
import { CONSOLE_LIMITS } from "./limits.ts";

const { Array: List, Boolean, Literal, optional, String: Text, Struct, Union } = Schema;

const Count = Schema.NonNegativeInt;
const Name = Text.pipe(Schema.minLength(1), Schema.maxLength(LIMITS.nameLength));
const Cell = Schema.Tuple(Count, Count).annotations({ description: "x and y. (0,0) is bottom-left" });
const Metres = Schema.Finite.pipe(Schema.positive());
const Point = Struct({ x: Schema.Finite, y: Schema.Finite }).annotations({
  description: "Metres in the map's world frame",
});
/** Its range is checked with the rest of the mission. */
const setting = (description: string): Schema.optional<typeof Schema.Finite> =>
  optional(Schema.Finite.annotations({ description }));
const speeds = { topSpeed: setting("Metres a second"), turnRate: setting("Radians a second, on the spot") };
const by = optional(Name.annotations({ description: 'Who gives the order. The default is "console"' }));

/** A misspelt field would otherwise be taken for one that is left out. */
const STRICT = { parseOptions: { onExcessProperty: "error" } } as const;

export const Session = Struct({
  version: Text,
  role: Literal("viewer", "operator"),
  broker: Literal("online", "offline", "none"),
  startsMissions: Boolean,
}).annotations({ identifier: "Session" });
export type Session = typeof Session.Type;

export const Mission = Struct({
  id: Text,
  name: Text,
  status: Literal("unfinished", "completed", "failed", "aborted"),
  clock: Literal("wall", "virtual"),
  startedAtMs: Schema.Number,
  events: Count,
  digest: Text,
}).annotations({ identifier: "Mission" });
export type Mission = typeof Mission.Type;

export const MissionDetail = Struct({
  ...Mission.fields,
  live: optional(
    Struct({
      simulated: Boolean.annotations({ description: "False if any of its robots is real" }),
      events: optional(Count.annotations({ description: "How many the broker has, which the record follows" })),
      served: Boolean.annotations({ description: "Whether dispatch is commanding its robots" }),
    }).annotations({ description: "Present while the mission is unfinished and the broker has it" }),
  ),
}).annotations({ identifier: "MissionDetail" });
export type MissionDetail = typeof MissionDetail.Type;

export const GridMap = Struct({
  rows: List(Text.pipe(Schema.pattern(/^[.#]+$/, { message: () => 'a row is made of "." and "#"' })))
    .pipe(Schema.minItems(1))
    .annotations({ description: 'Top row first: "." is free and "#" is blocked' }),
  cellMetres: Metres,
  origin: optional(Struct({ x: Schema.Finite, y: Schema.Finite, yaw: Schema.Finite })),
}).annotations({ identifier: "GridMap" });
export type GridMap = typeof GridMap.Type;

export const Upload = Struct({
  files: List(Struct({ name: Text.pipe(Schema.maxLength(255)), base64: Text })).pipe(Schema.maxItems(8)),
  cellMetres: optional(Metres),
  pixels: optional(Boolean.annotations({ description: "Gives the map for a floor mission, whose cells are pixels" })),
  ignoreSpecks: optional(Boolean.annotations({ description: "Reads a ROS map's lone unknown pixels as free" })),
}).annotations({ identifier: "Upload", ...STRICT });
export type Upload = typeof Upload.Type;

export const ParsedMap = Struct({ name: Text, map: GridMap, notes: List(Text) });
export type ParsedMap = typeof ParsedMap.Type;

/** Apart from `map`, these are fields of a `MissionRequest`. */
export const NewMission = Struct({
  name: Name,
  map: GridMap,
  robots: optional(Schema.Int.pipe(Schema.between(SETTINGS.robots.min, CONSOLE_LIMITS.robots))),
  starts: optional(List(Cell).pipe(Schema.maxItems(CONSOLE_LIMITS.robots))),
  startsAt: optional(List(Point).pipe(Schema.maxItems(CONSOLE_LIMITS.robots))),
  radiusMetres: setting("Of a robot's body. It makes the mission a floor mission, and the next five fields need it"),
  toolMetres: setting("The width that a robot sweeps. The default is the body's"),
  marginMetres: setting("What is kept clear round the body"),
  senseMetres: setting("The laser's range"),
  ...speeds,
  robotSpeeds: optional(
    List(Struct(speeds))
      .pipe(Schema.maxItems(CONSOLE_LIMITS.robots))
      .annotations({ description: "By robot, for those that differ from the rest" }),
  ),
  strategy: optional(Literal(...SETTINGS.strategy.choices)),
  returnToStart: optional(Boolean),
  speed: optional(
    Union(Schema.Finite.pipe(Schema.greaterThanOrEqualTo(SETTINGS.speed.min)), Literal(SETTINGS.speed.word)),
  ),
  seed: optional(Count),
  by,
}).annotations({ identifier: "NewMission", ...STRICT });
export type NewMission = typeof NewMission.Type;

// One member for each type, so that an error speaks of the type that was given.
export const MissionOrder = Union(
  ...(["pause", "resume", "abort"] as const).map((type) => Struct({ type: Literal(type), by })),
  ...(["stop", "release", "withdraw"] as const).map((type) => Struct({ type: Literal(type), robot: Name, by })),
  Struct({ type: Literal("keep-out"), zone: Name, from: Cell, to: Cell, by }),
  Struct({ type: Literal("lift"), zone: Name, by }),
).annotations({ identifier: "MissionOrder" });
export type MissionOrder = typeof MissionOrder.Type;

export const FleetOrder = Struct({ type: Literal("stop-all", "release-all"), by });
export type FleetOrder = typeof FleetOrder.Type;

export const AcceptedOrder = Struct({ mission: Text, seq: Count }).annotations({ identifier: "Given" });
export type AcceptedOrder = typeof AcceptedOrder.Type;

export const OrderResults = Struct({ given: List(AcceptedOrder), failed: List(Struct({ mission: Text, why: Text })) });
export type OrderResults = typeof OrderResults.Type;

export const WorldChange = Union(
  ...(["block", "clear"] as const).map((type) =>
    Struct({
      type: Literal(type),
      cell: Cell,
      to: optional(Cell.annotations({ description: "The corner opposite to cell, for a box" })),
    }),
  ),
  Struct({ type: Literal("add"), cell: Cell }),
  Struct({ type: Literal("kill"), robot: Name }),
).annotations({ identifier: "WorldChange" });
export type WorldChange = typeof WorldChange.Type;

export const AuditSummary = Struct({
  ok: Boolean,
  events: Count,
  digest: Text,
  verdict: Struct({ grade: Literal("passed", "partial", "failed"), headline: Text, detail: Text }),
  checks: List(Struct({ title: Text, verdict: Literal("passed", "failed", "skipped"), text: Text })),
  findings: List(Struct({ kind: Text, seq: Schema.Number, message: Text })),
}).annotations({ identifier: "AuditSummary" });
export type AuditSummary = typeof AuditSummary.Type;

/** `ros-map` is the YAML file, and `ros-image` the image that it names. */
export const Download = Literal(...FORMATS, "ros-image", "report");
export type Download = typeof Download.Type;
