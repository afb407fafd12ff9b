import type { Grid } from "../../libs/core/grid/index.ts";
import { simulate, type SimulationOptions } from "../../libs/deciders/simulation/index.ts";
import type { Entry, EventOf, EventType } from "../../libs/mission/events/index.ts";
import { type Placement, type MissionSpec, placeRobots } from "../../libs/mission/opening/index.ts";
import type { MissionState } from "../../libs/mission/state/index.ts";
import { tracer, type TraceRecord } from "../../libs/review/trace/index.ts";

export type Scenario = Placement & Partial<MissionSpec> & SimulationOptions;

export function specOf(world: Grid, scenario: Scenario = {}): MissionSpec {
  return {
    name: "test",
    area: { width: world.width, height: world.height, cellMetres: 1, origin: { x: 0, y: 0, yaw: 0 } },
    strategy: "hilbert",
    returnToStart: false,
    turnCost: 0,
    by: "test",
    ...placeRobots(world, scenario),
    ...scenario,
  };
}

/** Simulates a mission to its end. One that goes on far too long is an error, not a hung test. */
export function runMission(world: Grid, scenario: Scenario = {}) {
  const entries: Entry[] = [];
  const trace: TraceRecord[] = [];
  const toTrace = tracer();
  let state!: MissionState;
  for (const moment of simulate(world, specOf(world, scenario), scenario)) {
    state = moment.state;
    entries.push(moment.entry);
    trace.push(...toTrace(state, moment.entry));
    if (entries.length > 10_000 + 200 * world.blocked.length) throw new Error("The mission does not end");
  }
  const events = <Type extends EventType>(type: Type) =>
    entries.map(({ event }) => event).filter((event): event is EventOf<Type> => event.type === type);
  return { state, entries, trace, events };
}
