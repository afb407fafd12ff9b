export { PlannerBuffers } from "./buffers.ts";
export { hasHiddenWork } from "./floor-sharing/index.ts";
export { pacesOf } from "./pace.ts";
export { STRATEGIES, strategyOf } from "./strategies.ts";
export type { HandOver, PlannedRoute, Planner, Strategy } from "./strategy.ts";
