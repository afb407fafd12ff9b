export { DIAGONAL, type Ground, leastCost, type RouteOptions, STRAIGHT } from "./ground.ts";
export { type GoalList, Router } from "./router.ts";
export { routeTo } from "./single-route.ts";
