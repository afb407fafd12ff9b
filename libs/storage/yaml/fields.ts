import * as Schema from "effect/Schema";
import { LIMITS } from "../../core/limits/index.ts";

export const expecting = (what: string): { message: (issue: { actual: unknown }) => string } => ({
  message: ({ actual }) => `expected ${what}, but found ${JSON.stringify(actual)?.slice(0, 80)}`,
});

/** A key that is left empty counts as left out. */
export const optional = <A, I>(
  schema: Schema.Schema<A, I>,
): Schema.optionalWith<Schema.Schema<A, I>, { nullable: true }> => Schema.optionalWith(schema, { nullable: true });

export const whole = (least: number, most: number): Schema.Schema<number> =>
  Schema.Number.pipe(
    Schema.filter((value) => Number.isInteger(value) && value >= least && value <= most, {
      ...expecting(`a whole number from ${least} to ${most}`),
      jsonSchema: { type: "integer", minimum: least, maximum: most },
    }),
  );

/** A name must match what an operator types, whichever editor wrote the file. */
const asTyped = (name: string): string => name.normalize().replaceAll("\u00a0", " ").trim();

export const Name = Schema.transform(Schema.String, Schema.String, { decode: asTyped, encode: asTyped }).pipe(
  Schema.filter(
    (name) => name.length > 0 && name.length <= LIMITS.nameLength && !/\p{Cc}/u.test(name),
    expecting(`a name of 1 to ${LIMITS.nameLength} characters on one line`),
  ),
);

/** `[x, y]` in metres. */
export const Place = Schema.Tuple(Schema.JsonNumber, Schema.JsonNumber);

/** A file may come from someone else, so it can have only this kind of file overwritten. */
export const PathFile = Schema.String.pipe(
  Schema.pattern(/\.jsonl$/, { ...expecting("a file's name that ends in .jsonl") }),
);

export const Cell = Schema.Tuple(whole(0, LIMITS.sideCells), whole(0, LIMITS.sideCells));
