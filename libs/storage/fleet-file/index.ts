export { CUTS_CORNERS, metres, whyUnfit } from "./fit.ts";
export { type DoctorFinding, type Fleet, type Probe, robotsOn, type Sighting } from "./fleet.ts";
export { speedsOf, startCellOf, startPlaceOf, whyNotOnFloor } from "./floor.ts";
export type { FleetRobot, Protocol } from "./protocols/index.ts";
export type { Ros1Robot, RosbridgeRobot, RosRobot } from "./protocols/ros.ts";
export type { Vda5050Robot } from "./protocols/vda5050.ts";
export { readFleet } from "./read.ts";
export { FleetYaml } from "./schema.ts";
