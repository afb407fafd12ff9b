export { type Ground, groundOf } from "./bodies.ts";
export { type Misfit, type Standing, startPixel } from "./body-starts.ts";
export { type CheckedMission, checkMission, type MissionMap } from "./check-mission.ts";
export { clearances, radiusWithin } from "./clearance.ts";
export { type MissionSpec, openingMessages } from "./opening.ts";
export { formatPoint, type Placement, placeRobots } from "./starts.ts";
export { zoneNamer } from "./zones.ts";
