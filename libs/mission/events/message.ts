import * as Either from "effect/Either";
import * as ParseResult from "effect/ParseResult";
import * as Schema from "effect/Schema";
import { conformsTo } from "./conforms.ts";
import { MissionEvent } from "./events.ts";
import { Count } from "./fields.ts";

export const FORMAT_VERSION = 1;

/** An event as it is published. */
export interface Message {
  /** Who says it: a service, `planner/ROBOT`, `pose-ingest/ROBOT`, or `operator/` and a word of the order's own. */
  readonly source: string;
  /** Its place among the events of its source, from 1. */
  readonly position: number;
  /** The `seq` of the event that it answers, or 0 when it comes from outside. */
  readonly cause: number;
  readonly event: MissionEvent;
}

/** An event as it stands in a mission's log. */
export interface Entry extends Message {
  /** From 1, without gaps. */
  readonly seq: number;
  /** On the log's clock, which never runs backwards. */
  readonly atMs: number;
}

const Wire = Schema.Struct({
  version: Schema.Literal(FORMAT_VERSION),
  source: Schema.String.pipe(Schema.minLength(1), Schema.maxLength(200)),
  position: Count.pipe(Schema.positive()),
  cause: Count,
  event: MissionEvent,
});

const decodeWire = Schema.decodeUnknownEither(Wire);
const isWire = conformsTo(Wire.ast);

export const encodeMessage = ({ source, position, cause, event }: Message): string =>
  JSON.stringify({ version: FORMAT_VERSION, source, position, cause, event });

/** The message, or why the text is none. */
export function decodeMessage(text: string): Message | string {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return "it is not JSON";
  }
  if (isWire(json)) return json as Message;
  const decoded = decodeWire(json);
  if (Either.isRight(decoded)) return decoded.right;
  const [issue] = ParseResult.ArrayFormatter.formatErrorSync(decoded.left);
  return `${issue?.path.join(".") || "message"}: ${issue?.message.slice(0, 200)}`;
}
