export { type Activity, activityOf, stageOf, statusOfMission } from "./activity.ts";
export { type Order, orderApplies, refusalOf } from "./orders.ts";
export { openCells, percentOf, shareCovered, shareCoveredBy } from "./progress.ts";
export { type RobotSummary, type Summary, summaryOf } from "./summary.ts";
export { type Remedy, type Wait, waitsOf, withdrawalOf } from "./waits.ts";
