export { brakingMetres, type MotionLimits } from "./controller.ts";
export { Follower } from "./follower.ts";
export { Trail } from "./trail.ts";
export { advance, distance, distanceToLeg, STILL, type Twist, wrapAngle } from "./unicycle.ts";
export { sameCell, waypointUnder } from "./waypoints.ts";
