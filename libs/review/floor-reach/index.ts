export { type Gap } from "./gaps.ts";
export { drawReach, REACH_LEGEND } from "./picture.ts";
export { type FloorReach, floorReach } from "./reach.ts";
