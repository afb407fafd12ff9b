export { DIAGONAL, type Ground, leastCost, type RouteOptions, STRAIGHT } from "./ground.ts";
export { type GoalList, type NearestOptions, routeTo, routeToNearest } from "./routes.ts";
