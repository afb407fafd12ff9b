export { Agenda } from "./agenda.ts";
export { idealRobots } from "./ideal-robots.ts";
export { scanAt } from "./scan.ts";
export { type Moment, simulate, type SimulationOptions } from "./simulate.ts";
