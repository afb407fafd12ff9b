export { plannerDecider, type PositionOf } from "./planner.ts";
