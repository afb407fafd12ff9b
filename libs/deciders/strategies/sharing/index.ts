export { strandedWorkSharer, workSharer } from "./sharer.ts";
