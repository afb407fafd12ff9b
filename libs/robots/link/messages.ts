import * as Either from "effect/Either";
import * as ParseResult from "effect/ParseResult";
import * as Schema from "effect/Schema";
import { conformsTo, Floor } from "../../mission/events/index.ts";

/** What a robot may send. Reports beyond these limits are dropped. */
export const LINK_LIMITS = {
  reportBytes: 1024,
  /** Of a report that has a laser scan. Towards the rate, it counts as one report for each `laserBytesAReport`. */
  laserReportBytes: 65_536,
  laserBytesAReport: 8192,
  beams: 4096,
  reportsPerSecond: 100,
  faultCharacters: 200,
} as const;

const Count = Schema.Number.pipe(Schema.int(), Schema.nonNegative());
const Cell = Schema.Tuple(Schema.Int, Schema.Int);

/** A cell, and its centre in the world frame. */
const Waypoint = Schema.Struct({ cell: Cell, x: Schema.Finite, y: Schema.Finite });
export type Waypoint = typeof Waypoint.Type;

const Positive = Schema.Finite.pipe(Schema.positive());

const FloorRules = Schema.Struct({
  ...Floor.fields,
  /** How far the robot's centre may be from its leg. */
  toleranceMetres: Positive,
});
export type FloorRules = typeof FloorRules.Type;

const Command = Schema.Struct({
  mission: Schema.String,
  /** Never falls within a mission, and grows whenever the robot has something new to obey. */
  number: Count,
  mode: Schema.Literal("drive", "pause", "halt", "end"),
  /** The step number of `route[0]`, the last cell at which the robot is known to have arrived. */
  step: Count,
  route: Schema.NonEmptyArray(Waypoint),
  /** `yaw` is the direction in which the cells' x grows. */
  grid: Schema.Struct({ cellMetres: Positive, yaw: Schema.Finite }),
  /** Whether a diagonal step may brush past a blocked cell. */
  cutCorners: Schema.Boolean,
  /** Only in a floor mission, whose cells are pixels and whose waypoints are joined by straight legs. The speeds are this robot's. */
  floor: Schema.optional(FloorRules),
});
export type Command = typeof Command.Type;

const Pose = Schema.Struct({ x: Schema.Finite, y: Schema.Finite, yaw: Schema.Finite });

/** JSON has no NaN, and most libraries write `null` for it. The rest of such a report still counts. */
const Unknown = Schema.NullOr(Schema.Number);
const BrokenPose = Schema.transform(Schema.Struct({ x: Unknown, y: Unknown, yaw: Unknown }), Schema.Null, {
  decode: () => null,
  encode: () => ({ x: null, y: null, yaw: null }),
});

/** As `sensor_msgs/LaserScan`. A range of `rangeMax` met nothing. One that is `null` or out of bounds says nothing. */
const Laser = Schema.Struct({
  /** Of the laser itself, in the world frame, when it took the scan. */
  pose: Pose,
  angleMin: Schema.Finite,
  angleIncrement: Schema.Finite,
  rangeMin: Schema.Finite,
  rangeMax: Positive,
  ranges: Schema.Array(Unknown).pipe(Schema.maxItems(LINK_LIMITS.beams)),
  /** How far the end of a beam may be from the truth, by the errors of its range and of the pose. */
  errorMetres: Schema.optionalWith(Schema.Finite.pipe(Schema.nonNegative()), { nullable: true }),
});
export type Laser = typeof Laser.Type;

const Report = Schema.Struct({
  mission: Schema.String,
  /** Grows with each report. It gives their order, and is never read as a time. */
  stamp: Schema.Finite,
  /** The number of the command that the robot is obeying. */
  command: Count,
  pose: Schema.NullOr(Schema.Union(Pose, BrokenPose)),
  /** The robot measures seldom, and is known to be alive: that its pose repeats does not make it frozen. */
  held: Schema.optionalWith(Schema.Boolean, { nullable: true }),
  /** The step number of the last waypoint that it reached. Absent while it is not on its route. */
  step: Schema.optionalWith(Count, { nullable: true }),
  /** It stands on the centre of a cell, or anywhere on a floor, and will not move without a new command. */
  resting: Schema.Boolean,
  /** The 8 neighbours of the cell that it reached last, anticlockwise from east. */
  scan: Schema.optionalWith(
    Schema.Struct({ cell: Cell, neighbours: Schema.String.pipe(Schema.pattern(/^[.#?]{8}$/)) }),
    { nullable: true },
  ),
  /** In place of `scan`, on a floor. */
  laser: Schema.optionalWith(Laser, { nullable: true }),
  /** Its next few moves after the command's `step`, each with the number of the command that it obeyed on arriving. */
  trail: Schema.optionalWith(Schema.Array(Schema.Struct({ step: Count, cell: Cell, command: Count })), {
    nullable: true,
  }),
  /** Why it cannot go on. It has dropped its route. */
  fault: Schema.optionalWith(Schema.String, { nullable: true }),
});
export type Report = typeof Report.Type;

function decoderOf<Value extends object, Wire>(schema: Schema.Schema<Value, Wire>): (text: string) => Value | string {
  const decode = Schema.decodeUnknownEither(schema);
  const needsNoDecoding = conformsTo(Schema.typeSchema(schema).ast);
  return (text) => {
    let json: unknown;
    try {
      json = JSON.parse(text);
    } catch {
      return "it is not JSON";
    }
    if (needsNoDecoding(json)) return json as Value;
    const decoded = decode(json);
    if (Either.isRight(decoded)) return decoded.right;
    const [issue] = ParseResult.ArrayFormatter.formatErrorSync(decoded.left);
    return `${issue?.path.join(".") || "message"}: ${issue?.message.slice(0, 120)}`;
  };
}

/** The command, or why the text is none. */
export const decodeCommand: (text: string) => Command | string = decoderOf(Command);

/** The report, or why the text is none. */
export const decodeReport: (text: string) => Report | string = decoderOf(Report);
