import * as Schema from "effect/Schema";
import { conformsTo } from "./conforms.ts";
import { MissionEvent } from "./events.ts";

const conforms = conformsTo(MissionEvent.ast);
const matchesSchema = Schema.is(MissionEvent);

/** The plain test is much faster, and the schema has the last word on whatever that does not accept. */
export const isMissionEvent = (value: unknown): value is MissionEvent => conforms(value) || matchesSchema(value);
