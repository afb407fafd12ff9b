import type { Grid } from "../../../libs/core/grid/index.ts";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { quoted } from "../../../libs/core/text/index.ts";
import type { Failure } from "../../../libs/deciders/simulation/index.ts";
import { STRATEGIES } from "../../../libs/deciders/strategies/index.ts";
import { type MissionSpec, placeRobots } from "../../../libs/mission/opening/index.ts";
import type { LoadedMap } from "../../../libs/storage/map-formats/index.ts";
import type { fleetFlags, simulationFlags } from "../flags/common.ts";
import type { ValuesOf } from "../framework/command.ts";
import { chosen } from "../framework/flag.ts";
import { loadKnown } from "./known.ts";
import { operatorName } from "./operator.ts";
import { checkStartsOutside, keepOutsOf, outsideZones, type Zone } from "./zones.ts";

export interface FleetOptions extends Omit<ValuesOf<typeof fleetFlags>, "cell" | "keepOut"> {
  readonly data?: string | undefined;
  readonly by?: string | undefined;
  /** Of the mission, and of its robots. */
  readonly name?: string | undefined;
  readonly names?: readonly string[] | undefined;
  readonly keepOut?: readonly Zone[] | undefined;
}
export type ScenarioOptions = FleetOptions & ValuesOf<typeof simulationFlags>;

/** A mission with simulated robots: what the fleet is told, and what only the simulator knows. */
export interface Scenario {
  readonly spec: MissionSpec;
  readonly world: Grid;
  readonly failures: readonly Failure[];
  readonly seed: number;
}

async function specOf({ name, grid, area }: LoadedMap, options: FleetOptions): Promise<MissionSpec> {
  const { robots: count, start: starts, names = [] } = options;
  const keepOuts = keepOutsOf(options.keepOut ?? [], area);
  checkStartsOutside(keepOuts, starts, names);
  return {
    name: options.name ?? name,
    area,
    strategy: chosen(options.strategy ?? "hilbert", Object.keys(STRATEGIES), "--strategy"),
    ...placeRobots(outsideZones(grid, keepOuts), { count, starts, names }),
    keepOuts,
    returnToStart: options.return,
    turnCost: options.turnCost ?? 0,
    by: options.by ?? operatorName(),
    known: await loadKnown(options.known, area, options.data),
  };
}

export async function scenarioOf(map: LoadedMap, options: ScenarioOptions): Promise<Scenario> {
  const spec = await specOf(map, options);
  checkFailures(options.fail, spec);
  return { spec, world: map.grid, failures: options.fail, seed: options.seed ?? 1 };
}

function checkFailures(failures: readonly Failure[], { robots }: MissionSpec): void {
  const names = robots.map(({ name }) => name);
  const advice = names.length === 1 ? `The only robot is ${names[0]}` : `The robots are ${names[0]} to ${names.at(-1)}`;
  failures.forEach(({ robot }, index) => {
    if (!names.includes(robot))
      throw new InputError({ source: "--fail", problem: `there is no robot ${quoted(robot)}`, advice });
    if (failures.findIndex((other) => other.robot === robot) < index)
      throw new InputError({ source: "--fail", problem: `${robot} is named twice, and can die only once` });
  });
}
