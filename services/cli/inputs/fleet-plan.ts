import { basename, extname } from "node:path";
import type { Cell } from "../../../libs/core/grid/index.ts";
import { InputError } from "../../../libs/core/input-error/index.ts";
import type { Fleet } from "../../../libs/storage/fleet-file/index.ts";
import { loadFleet } from "./load-fleet.ts";
import type { Plan, PlanOptions } from "./plan.ts";
import { scenarioOf } from "./scenario.ts";

export function refuseFlags(flags: Readonly<Record<string, unknown>>, problem: string): void {
  const [flag] = Object.entries(flags).find(([, value]) => value !== undefined) ?? [];
  if (flag !== undefined) throw new InputError({ source: `--${flag}`, problem });
}

/** All robots are simulated, whatever their protocol. */
export const rehearsalOf = async (options: PlanOptions): Promise<Plan> =>
  planOfFleet(await loadFleet(options.map), options);

/** The fleet's mission, with its obstacles for a world. Unless all starts are known, the default ones are used. */
export async function planOfFleet(fleet: Fleet, options: PlanOptions, starts?: readonly Cell[]): Promise<Plan> {
  const { source, area, obstacles, robots } = fleet;
  refuseFlags({ cell: options.cell, robots: options.robots }, "the fleet file settles that");
  const written = robots.every(({ start }) => start) ? robots.map(({ start }) => start!) : [];
  const grid = { width: area.width, height: area.height, blocked: obstacles.blocked };
  const scenario = await scenarioOf(
    { name: basename(source, extname(source)), grid, area, notes: [] },
    {
      ...options,
      names: robots.map(({ name }) => name),
      robots: robots.length,
      start: starts ?? (options.start.length > 0 ? options.start : written),
    },
  ).catch((error: unknown) => {
    const isOurs = error instanceof InputError && error.fault.source === "--start" && options.start.length === 0;
    throw isOurs ? new InputError({ ...error.fault, source }) : error;
  });
  const inputs = [...fleet.inputs, ...options.known];
  return { ...scenario, speed: options.speed, real: false, named: true, scaled: true, inputs };
}
