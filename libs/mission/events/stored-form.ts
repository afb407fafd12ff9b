import * as Option from "effect/Option";
import * as Schema from "effect/Schema";
import { MissionEvent } from "./events.ts";
import type { AnyEvent } from "./lift.ts";
import { LIFTS } from "./lifts.ts";

// Every reader gets its events through `lifted`, and every writer through `storedForm`. So folds know only the newest
// shapes, and an old event that is copied between stream, record and export keeps its bytes and its hash.

const STORED = Symbol("stored form");

/** The event in the newest shape. One that has no old shape, however malformed, is given back as it is. */
export function lifted(stored: AnyEvent): AnyEvent {
  let event = stored;
  for (const { type, fits, apply } of LIFTS) if (type === event.type && fits(event)) event = apply(event);
  // JSON, copies and comparisons do not see a property that is not enumerable.
  return event === stored ? stored : Object.defineProperty({ ...event }, STORED, { value: stored });
}

/** The event as it was before it was lifted. */
export const storedForm = (event: MissionEvent): AnyEvent => (event as { [STORED]?: AnyEvent })[STORED] ?? event;

const decodeNewest = Schema.decodeUnknownOption(MissionEvent);

/** An event of any format with just its shape's fields, in that shape's order. Nothing, if it has none of the shapes. */
export const inShapeOrder = (stored: unknown): AnyEvent | undefined =>
  LIFTS.find(({ fits }) => fits(stored))?.decode(stored) ??
  Option.getOrUndefined(decodeNewest(stored)) ??
  LIFTS.findLast(({ decode }) => decode(stored))?.decode(stored);
