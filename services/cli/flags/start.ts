import { SETTINGS } from "../../../libs/mission/settings/index.ts";
import { toggle, withDefaultInHelp } from "../framework/flag.ts";
import { orderFlags, path } from "./common.ts";
import { coverageFlags, missionName, simulationFlags, speed } from "./mission.ts";

export const startFlags = {
  real: toggle("The robots are real ones, on the robot link. Of a map, only its area is used"),
  name: missionName,
  ...coverageFlags,
  ...simulationFlags,
  speed: withDefaultInHelp(speed, String(SETTINGS.speed.default)),
  wait: toggle("Stay until the mission ends, and give its result"),
  path: { ...path, help: `${path.help}. It needs --wait` },
  ...orderFlags,
};
