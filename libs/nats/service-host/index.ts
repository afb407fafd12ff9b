export { deciding } from "./deciding.ts";
export { delayHistory, type HistoryDelay } from "./delay-history.ts";
export { serveEndpoints } from "./endpoints.ts";
export { host } from "./host.ts";
export type { HostedMission, MissionHandler, Service } from "./service.ts";
export { jsonLogs, runServiceProcess } from "./service-process.ts";
