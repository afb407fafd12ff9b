export { BodyRouter, type BodyMap } from "./body-router.ts";
export { cellsTouched, eachCellWithin, eachRowTouched, eachRowWithin, type RowVisitor } from "./capsule.ts";
export { isInSight, legFits, type Mask, tightCells } from "./fit.ts";
export { cellsSeen } from "./laser.ts";
export { distanceBetween, gapBetweenLegs, gapToLeg, turnBetween } from "./legs.ts";
