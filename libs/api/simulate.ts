import type { SimulateOptions, Simulation, World } from "./types.ts";

/** Runs a mission in virtual time, as `hfleet simulate` does. `map` may be a file's path, or a size such as `16x16`. */
export async function simulate(map: string | World, options: SimulateOptions = {}): Promise<Simulation> {
  return (await import("./simulated.ts")).simulated(map, options);
}
