import * as Schema from "effect/Schema";
import { bodyFields, optional, OwnLimits } from "../fields.ts";
import type { Rules } from "./protocol.ts";

/** It speaks the robot link itself, and says nothing before its first command, so its start must be given. */
export const LinkRobot = Schema.Struct({
  protocol: Schema.Literal("link"),
  ...bodyFields,
  limits: optional(OwnLimits),
});

export const linkRules: Rules<typeof LinkRobot.Type> = { senses: () => true, needsStart: true, drivesFloors: true };
