export { type CheckedMission, checkMission, type MissionMap } from "./check-mission.ts";
export { type MissionSpec, openingMessages } from "./opening.ts";
export { type Placement, placeRobots } from "./starts.ts";
export { zoneNamer } from "./zones.ts";
