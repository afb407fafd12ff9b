export { type RobotSummary, type Summary, summaryOf } from "./summary.ts";
export { type Wait, waitsOf } from "./waits.ts";
