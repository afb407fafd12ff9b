export { floorPlanner } from "./planner.ts";
