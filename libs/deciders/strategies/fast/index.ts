export { fastPlanner } from "./planner.ts";
