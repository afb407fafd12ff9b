export { commandNumber, commandOf, type LinkedMission, modeOf } from "./command.ts";
export { CommandFilter } from "./command-filter.ts";
export { eachBeam, gaugeMetres, GRID_MISSIONS_ONLY } from "./floor.ts";
export {
  type Command,
  decodeCommand,
  decodeReport,
  type FloorRules,
  type Laser,
  LINK_LIMITS,
  type Report,
  type Waypoint,
} from "./messages.ts";
export { RunningMissions } from "./running-missions.ts";
export { CommandSchedule } from "./schedule.ts";
export { BEAT_MS, beatSubject, commandSubject, reportSubject, tokenOf } from "./subjects.ts";
