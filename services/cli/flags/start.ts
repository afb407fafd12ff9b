import { LIMITS } from "../../../libs/core/limits/index.ts";
import { parsed, toggle, withLateDefault } from "../framework/flag.ts";
import { fleetFlags, orderFlags, simulationFlags, speed } from "./common.ts";

export const startFlags = {
  real: toggle("The robots are real ones, on the robot link. Of a map, only its area is used"),
  name: parsed(
    "NAME",
    "The mission's name (default the file's)",
    `a name of up to ${LIMITS.nameLength} characters`,
    (name) => (name.length <= LIMITS.nameLength ? name : undefined),
  ),
  ...fleetFlags,
  ...simulationFlags,
  speed: withLateDefault(speed, "1"),
  wait: toggle("Stay until the mission ends, and give its result"),
  ...orderFlags,
};
