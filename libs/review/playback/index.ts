export { type Bounds, emptyBounds, include } from "./bounds.ts";
export { PositionHistory, type CellPose } from "./position-history.ts";
export { StepwiseExplainer } from "./stepwise-explainer.ts";
export { type MarkKind, Playback } from "./playback.ts";
export type { Scene } from "./scene.ts";
