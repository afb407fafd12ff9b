export { madeOnFirstCall, strandedWorkSharer, workSharer } from "./sharer.ts";
export { costOf, type Pair } from "./split.ts";
