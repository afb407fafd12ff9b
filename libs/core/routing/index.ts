export { Heap } from "./heap.ts";
export type { RouteMap, RouteOptions } from "./route-map.ts";
export { type GoalList, Router } from "./router.ts";
export { DIAGONAL, leastCost, STRAIGHT } from "./steps.ts";
