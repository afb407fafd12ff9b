export { CHANGES_LEGEND, drawChanges } from "./changes.ts";
export { drawGrid, drawMission, MISSION_LEGEND } from "./maps.ts";
export type { Canvas } from "./draw-cells.ts";
export { type Progress, progressBar, progressLine, progressOf } from "./progress.ts";
