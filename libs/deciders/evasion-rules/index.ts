export { advance, onCurveAt, type Progress } from "./progress.ts";
export { evasionOf } from "./tables.ts";
export type { Terrain } from "./terrain.ts";
export { paperWalk } from "./walk.ts";
