export { Allowance } from "./allowance.ts";
export { ListeningClock } from "./clock.ts";
export { type Patience, PATIENCE } from "./patience.ts";
export { Tracker } from "./tracker.ts";
