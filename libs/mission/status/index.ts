export { type Activity, activityOf, stageOf, statusOfMission } from "./activity.ts";
export { FATES, fatesOf, floorResultOf } from "./fates.ts";
export {
  type Fate,
  type FloorResult,
  floorResultFrom,
  missedM2Of,
  partOfSwept,
  scrapTest,
  squareMetresOf,
  WHY_MISSED,
  type WhyMissed,
} from "./floor-result.ts";
export { floorLines, formatM2, formatMetres, formatPlace, formatShare } from "./floor-text.ts";
export { type Order, orderApplies, refusalOf } from "./orders.ts";
export { openCells, percentOf, shareCovered, shareCoveredBy } from "./progress.ts";
export { Reach, reachOf } from "./reach.ts";
export { type RobotSummary, type Summary, summaryOf } from "./summary.ts";
export { type Remedy, type Wait, waitsOf, withdrawalOf } from "./waits.ts";
