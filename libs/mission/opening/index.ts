export { type MissionSpec, openingMessages } from "./opening.ts";
export { type Placement, placeRobots } from "./starts.ts";
