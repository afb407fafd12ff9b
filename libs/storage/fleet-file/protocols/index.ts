import * as Schema from "effect/Schema";
import { LinkRobot, linkRules } from "./link.ts";
import type { Rules } from "./protocol.ts";
import { Ros1Robot, RosbridgeRobot, rosRules } from "./ros.ts";
import { SimulatedRobot, simulatedRules } from "./simulated.ts";
import { Vda5050Robot, vda5050Rules } from "./vda5050.ts";

/** Each key is the `protocol` of its schema. */
const PROTOCOLS = {
  ros1: { schema: Ros1Robot, rules: rosRules },
  rosbridge: { schema: RosbridgeRobot, rules: rosRules },
  vda5050: { schema: Vda5050Robot, rules: vda5050Rules },
  link: { schema: LinkRobot, rules: linkRules },
  simulated: { schema: SimulatedRobot, rules: simulatedRules },
};

export const FleetRobot = Schema.Union(...Object.values(PROTOCOLS).map(({ schema }) => schema));
export type FleetRobot = typeof FleetRobot.Type;

export type Protocol = FleetRobot["protocol"];

export const rulesOf = (robot: FleetRobot): Rules<FleetRobot> => PROTOCOLS[robot.protocol].rules as Rules<FleetRobot>;
