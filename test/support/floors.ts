import { simulate, type SimulationOptions } from "../../libs/deciders/simulation/index.ts";
import type { Entry, EventOf, EventType } from "../../libs/mission/events/index.ts";
import { checkMission } from "../../libs/mission/opening/index.ts";
import type { MissionRequest } from "../../libs/mission/settings/index.ts";
import type { MissionState } from "../../libs/mission/state/index.ts";
import { judgeFloor } from "./floor-judge.ts";
import type { Place, TestFloor } from "./floor-plans.ts";

export * from "./floor-judge.ts";
export * from "./floor-plans.ts";

/** `from` has the robots' starts, as places of the drawing. */
export type FloorScenario = Partial<MissionRequest> & SimulationOptions & { readonly from?: readonly Place[] };

/** The default is one robot of radius 0.17 m, with strategy `fast`. */
export const floorSpec = (floor: TestFloor, { from, ...request }: FloorScenario = {}) =>
  checkMission(floor, { by: "test", strategy: "fast", radiusMetres: 0.17, startsAt: from?.map(floor.at), ...request })
    .spec;

/** Simulates a floor mission to its end. One that goes on far too long is an error, not a hung test. */
export function runFloor(floor: TestFloor, scenario: FloorScenario = {}) {
  const spec = floorSpec(floor, scenario);
  const entries: Entry[] = [];
  let state!: MissionState;
  for (const moment of simulate(floor.grid, spec, scenario)) {
    state = moment.state;
    entries.push(moment.entry);
    if (entries.length > 10_000 + 2 * floor.grid.blocked.length) throw new Error("The mission does not end");
  }
  const events = <Type extends EventType>(type: Type) =>
    entries.map(({ event }) => event).filter((event): event is EventOf<Type> => event.type === type);
  const judge = (options?: Parameters<typeof judgeFloor>[2]) => judgeFloor(floor.grid, entries, options);
  return { spec, state, entries, events, judge };
}
