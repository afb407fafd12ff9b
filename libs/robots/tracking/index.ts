export { RateLimit } from "./rate-limit.ts";
export { ListeningClock } from "./listening-clock.ts";
export { type Timeouts, DEFAULT_TIMEOUTS } from "./timeouts.ts";
export { Tracker } from "./tracker.ts";
