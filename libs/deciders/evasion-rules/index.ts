export { advance, onCurveAt, type WalkPosition } from "./walk-position.ts";
export { evasionOf } from "./tables.ts";
export type { CurveView } from "./curve-view.ts";
export { paperWalk } from "./walk.ts";
