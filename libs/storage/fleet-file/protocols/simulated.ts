import * as Schema from "effect/Schema";
import { amount, Name, optional, OwnLimits, startFields } from "../fields.ts";
import type { Rules } from "./protocol.ts";

export const SimulatedRobot = Schema.Struct({
  protocol: Schema.Literal("simulated"),
  name: Name,
  radius: optional(amount("metres", 10)),
  ...startFields,
  limits: optional(OwnLimits),
});

export const simulatedRules: Rules<typeof SimulatedRobot.Type> = {
  senses: () => false,
  needsStart: true,
  drivesFloors: true,
};
