import * as Either from "effect/Either";
import * as ParseResult from "effect/ParseResult";
import * as Schema from "effect/Schema";

const optional = <A, I>(schema: Schema.Schema<A, I>): Schema.optionalWith<Schema.Schema<A, I>, { nullable: true }> =>
  Schema.optionalWith(schema, { nullable: true });

/** A vehicle that is not localised may write `null` for its coordinates. */
const Position = Schema.Struct({
  x: optional(Schema.Finite),
  y: optional(Schema.Finite),
  theta: optional(Schema.Finite),
  mapId: Schema.String,
  positionInitialized: Schema.Boolean,
});
export type Position = typeof Position.Type;

const VehicleError = Schema.Struct({
  errorType: Schema.String,
  errorLevel: Schema.String,
  errorDescription: optional(Schema.String),
  errorReferences: optional(
    Schema.Array(Schema.Struct({ referenceKey: Schema.String, referenceValue: Schema.Unknown })),
  ),
});
export type VehicleError = typeof VehicleError.Type;

/** Only what the master reads. Enumerations are open, since vehicles and versions differ in them. */
const VehicleState = Schema.Struct({
  version: optional(Schema.String),
  orderId: Schema.String,
  orderUpdateId: Schema.Number,
  lastNodeId: Schema.String,
  lastNodeSequenceId: Schema.Number,
  nodeStates: Schema.Array(Schema.Struct({ nodeId: Schema.String, sequenceId: Schema.Number })),
  edgeStates: Schema.Array(Schema.Unknown),
  actionStates: Schema.Array(
    Schema.Struct({ actionId: Schema.String, actionType: optional(Schema.String), actionStatus: Schema.String }),
  ),
  agvPosition: optional(Position),
  driving: Schema.Boolean,
  paused: optional(Schema.Boolean),
  operatingMode: Schema.String,
  errors: Schema.Array(VehicleError),
  safetyState: Schema.Struct({ eStop: Schema.String, fieldViolation: Schema.Boolean }),
});
export type VehicleState = typeof VehicleState.Type;

const Visualization = Schema.Struct({ agvPosition: optional(Position) });

const Connection = Schema.Struct({ connectionState: Schema.String });

export type Incoming =
  | { readonly topic: "state"; readonly body: VehicleState }
  | { readonly topic: "visualization"; readonly body: typeof Visualization.Type }
  | { readonly topic: "connection"; readonly body: typeof Connection.Type };

const DECODERS = {
  state: Schema.decodeUnknownEither(VehicleState),
  visualization: Schema.decodeUnknownEither(Visualization),
  connection: Schema.decodeUnknownEither(Connection),
};

export const INCOMING_TOPICS: readonly Incoming["topic"][] = ["state", "visualization", "connection"];

/** The message, or why the text is none. */
export function decodeIncoming(topic: Incoming["topic"], text: string): Incoming | string {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return "it is not JSON";
  }
  const decoded: Either.Either<unknown, ParseResult.ParseError> = DECODERS[topic](json);
  if (Either.isRight(decoded)) return { topic, body: decoded.right } as Incoming;
  const [issue] = ParseResult.ArrayFormatter.formatErrorSync(decoded.left);
  return `${issue?.path.join(".") || "message"}: ${issue?.message.slice(0, 120)}`;
}
