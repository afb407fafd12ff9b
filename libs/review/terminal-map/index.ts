export { changesLegend, drawChanges } from "./changes.ts";
export { drawGrid, drawMission, missionLegend } from "./maps.ts";
export { drawPixels } from "./draw-pixels.ts";
export type { Canvas } from "./draw-cells.ts";
export { type Progress, progressBar, progressLine, progressOf } from "./progress.ts";
