import * as Option from "effect/Option";
import * as Schema from "effect/Schema";
import { conformsTo } from "./conforms.ts";

export interface AnyEvent {
  readonly type: string;
}

/** One step from a shape that an event had in an earlier format to its next shape. */
export interface Lift {
  readonly type: string;
  /** Whether the event has the old shape, with no field more or less. */
  readonly fits: (event: unknown) => boolean;
  /** The fields of the old shape in their order, if the event has them. */
  readonly decode: (event: unknown) => AnyEvent | undefined;
  readonly apply: (old: AnyEvent) => AnyEvent;
}

/**
 * A stored event does not say its format, and an upgraded mission has events of several. So `fields` alone must tell
 * an old event from a new one: a field whose meaning changes needs a new name.
 */
export function lift<Type extends string, Fields extends Schema.Struct.Fields>(
  type: Type,
  fields: Fields,
  apply: (old: { readonly type: Type } & Schema.Struct.Type<Fields>) => AnyEvent & Readonly<Record<string, unknown>>,
): Lift {
  const shape = Schema.Struct({ type: Schema.Literal(type), ...fields });
  const decode = Schema.decodeUnknownOption(Schema.make<AnyEvent>(shape.ast));
  return {
    type,
    fits: conformsTo(shape.ast),
    decode: (event) => Option.getOrUndefined(decode(event)),
    apply: apply as unknown as Lift["apply"],
  };
}
