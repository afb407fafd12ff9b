import * as Schema from "effect/Schema";
import { Cell, Name } from "../fields.ts";
import type { Rules } from "./protocol.ts";

export const SimulatedRobot = Schema.Struct({ protocol: Schema.Literal("simulated"), name: Name, start: Cell });

export const simulatedRules: Rules<typeof SimulatedRobot.Type> = { senses: () => false };
