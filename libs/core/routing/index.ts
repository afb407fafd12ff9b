export type { RouteMap, RouteOptions } from "./route-map.ts";
export { type GoalList, Router } from "./router.ts";
export { routeTo } from "./single-route.ts";
export { DIAGONAL, leastCost, STRAIGHT } from "./steps.ts";
