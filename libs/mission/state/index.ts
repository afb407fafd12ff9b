export {
  authorOf,
  DECIDING_SERVICES,
  type DecidingService,
  hasStem,
  isDecision,
  sourceAfter,
  sourceStemOf,
} from "./authors.ts";
export { eachScanned, heldCells } from "./cells.ts";
export { type Decider, decisionsOf, type Say } from "./decider.ts";
export { type Floor, type FloorSettings, type FloorSizes, sizeProblem, sizesOf } from "./floor.ts";
export { eachSwept, eachSweptRun, isLegBarred, isLegSensed } from "./floor-cells.ts";
export { isLeg, legsOf, otherBodies } from "./legs.ts";
export { type Admission, fold, MissionLog } from "./log.ts";
export { LOGIC_VERSION, logicOf, upgradeMessage } from "./logic.ts";
export { objection } from "./objection.ts";
export { eachInPatch, isNews, MOST_CLEARINGS, patchOf } from "./patch.ts";
export { type PriorMap, priorMapEvents } from "./prior-map.ts";
export {
  awaitsMerge,
  Barrier,
  hasEnded,
  inService,
  isClear,
  isFleetHeld,
  isOpen,
  type MissionState,
  needsClearance,
  type Phase,
  type Robot,
  robotNamed,
  type ScanReport,
  type Sector,
} from "./state.ts";
export { cutsCorners, isStrategyName, STRATEGY_NAMES, type StrategyName } from "./strategy-traits.ts";
