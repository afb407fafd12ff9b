import * as Either from "effect/Either";
import * as ParseResult from "effect/ParseResult";
import * as Schema from "effect/Schema";
import { conformsTo } from "./conforms.ts";
import { MissionEvent } from "./events.ts";
import { Count } from "./fields.ts";
import { FORMAT_VERSION, READABLE_FORMATS } from "./format.ts";
import type { AnyEvent } from "./lift.ts";
import { inShapeOrder, lifted, storedForm } from "./stored-form.ts";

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
  version: Schema.Literal(...READABLE_FORMATS),
  source: Schema.String.pipe(Schema.minLength(1), Schema.maxLength(200)),
  position: Count.pipe(Schema.positive()),
  cause: Count,
  event: MissionEvent,
});

const decodeWire = Schema.decodeUnknownEither(Wire);
const isWire = conformsTo(Wire.ast);

export function encodeMessage({ source, position, cause, event }: Message): string {
  // Every version must be able to read that it has been replaced.
  const version = event.type === "MissionUpgraded" ? 1 : FORMAT_VERSION;
  return JSON.stringify({ version, source, position, cause, event: storedForm(event) });
}

/** The message with its event in the newest shape, or why the text is no message. */
export function decodeMessage(text: string): Message | string {
  let json: { version?: unknown; event?: AnyEvent | null } | null;
  try {
    json = JSON.parse(text) as typeof json;
  } catch {
    return "it is not JSON";
  }
  const stored = json?.event;
  if (stored) json!.event = lifted(stored);
  if (isWire(json)) return json as Message;
  if (typeof json?.version === "number" && json.version > FORMAT_VERSION)
    return `version: a newer hfleet wrote it (in format ${json.version})`;
  const wellFormed = inShapeOrder(stored);
  if (wellFormed) json!.event = lifted(wellFormed);
  const decoded = decodeWire(json);
  if (Either.isRight(decoded)) return { ...decoded.right, event: json!.event as MissionEvent };
  const [issue] = ParseResult.ArrayFormatter.formatErrorSync(decoded.left);
  return `${issue?.path.join(".") || "message"}: ${issue?.message.slice(0, 200)}`;
}
