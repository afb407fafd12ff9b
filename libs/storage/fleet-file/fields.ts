import * as Schema from "effect/Schema";
import { expectedOf, isInRange, type NumberSetting } from "../../mission/settings/index.ts";
import { Cell, expecting, Name, optional, Place } from "../yaml/index.ts";

export { Name, optional, PathFile } from "../yaml/index.ts";

export const defaulting = <A, I>(
  schema: Schema.Schema<A, I>,
  value: NoInfer<A>,
): Schema.optionalWith<Schema.Schema<A, I>, { nullable: true; default: () => A }> =>
  Schema.optionalWith(schema.annotations({ default: value }), { nullable: true, default: () => value });

/** `unit` is for messages and the JSON Schema. The upper bound catches millimetres and degrees. */
export const amount = (unit: string, most: number): Schema.Schema<number> =>
  Schema.Number.pipe(
    Schema.filter((value) => value > 0 && value <= most, {
      ...expecting(`${unit}, above 0 and up to ${most}`),
      description: `In ${unit}`,
      jsonSchema: { exclusiveMinimum: 0, maximum: most },
    }),
  );

/** One of a mission's settings, with the range that its flag has. */
export const setting = (row: NumberSetting, description: string): Schema.Schema<number> =>
  Schema.Number.pipe(
    Schema.filter((value) => isInRange(row, value), {
      ...expecting(expectedOf(row)),
      description,
      jsonSchema: { ...(row.min === undefined ? { exclusiveMinimum: 0 } : { minimum: row.min }), maximum: row.max },
    }),
  );

/** Text without the blanks round it. `what` ends the sentence "expected …". */
export const textLike = (pattern: RegExp, what: string): Schema.Schema<string> =>
  Schema.transform(
    Schema.String.pipe(
      Schema.filter((text) => pattern.test(text.trim()), {
        ...expecting(what),
        description: what.replace(/^./, (letter) => letter.toUpperCase()),
        jsonSchema: { pattern: pattern.source },
      }),
    ),
    Schema.String,
    { decode: (text) => text.trim(), encode: (text) => text },
  );

const Metres = Schema.Number.pipe(Schema.finite({ ...expecting("metres"), description: "In metres" }));
const Yaw = Schema.Number.pipe(
  Schema.between(-6.3, 6.3, { ...expecting("radians, up to one turn"), description: "In radians, anticlockwise" }),
);

/** Where one frame lies in another. */
export const FramePose = Schema.Struct({ x: defaulting(Metres, 0), y: defaulting(Metres, 0), yaw: defaulting(Yaw, 0) });

export const ZERO_POSE = { x: 0, y: 0, yaw: 0 };

/** A robot has one of these, or neither if it reports its pose: it then starts where it stands. */
export const startFields = {
  start: optional(Cell),
  startAt: optional(Place.annotations({ description: "In place of start: x and y in metres, in the world frame" })),
};

/** Of a robot that no bridge drives. They are what the mission plans with. */
export const OwnLimits = Schema.Struct({
  speed: optional(amount("metres a second", 10)),
  turnRate: optional(amount("radians a second", 10)),
});

/** The keys of every robot that has a body. */
export const bodyFields = {
  name: Name,
  /** Of the smallest circle round the turning centre that holds the robot. */
  radius: amount("metres", 10),
  ...startFields,
};

export const DEFAULT_LIMITS = { speed: 0.2, acceleration: 0.5, turnRate: 1, turnAcceleration: 2 };

export const Limits = Schema.Struct({
  speed: defaulting(amount("metres a second", 10), DEFAULT_LIMITS.speed),
  acceleration: defaulting(amount("metres a second squared", 50), DEFAULT_LIMITS.acceleration),
  turnRate: defaulting(amount("radians a second", 10), DEFAULT_LIMITS.turnRate),
  turnAcceleration: defaulting(amount("radians a second squared", 50), DEFAULT_LIMITS.turnAcceleration),
});
