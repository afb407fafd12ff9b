export { assignFloorSectors } from "./first-sectors.ts";
export { hasHiddenWork } from "./hidden-work.ts";
export { floorWorkSharer } from "./sharer.ts";
