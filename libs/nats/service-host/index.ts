export { deciding } from "./deciding.ts";
export { serveEndpoints } from "./endpoints.ts";
export { host } from "./host.ts";
export type { HostedMission, MissionHandler, Service } from "./service.ts";
export { trailing } from "./trailing.ts";
export { jsonLogs, runStanding } from "./standing.ts";
