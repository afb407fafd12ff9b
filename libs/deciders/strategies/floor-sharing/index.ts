export { hasHiddenWork } from "./hidden-work.ts";
export { floorWorkSharer } from "./sharer.ts";
