import * as Effect from "effect/Effect";
import type { EventOf } from "../../../libs/mission/events/index.ts";
import {
  isServed,
  isSimulated,
  type LiveMission,
  liveMissions,
  type Operation,
  withFreeRobots,
} from "../../../libs/nats/operator/index.ts";
import { isBeingRun } from "./live-run.ts";
import type { SavedRun } from "./saved-run.ts";

/** On a broker that others use, a run keeps off the names of real robots and of those in served missions. */
export const amongOthers = (run: SavedRun, defaultNames: boolean): Operation<SavedRun> =>
  Effect.gen(function* () {
    const [first, ...rest] = run.opening;
    const created = first!.event as EventOf<"MissionCreated">;
    const live = yield* liveMissions;
    const rivals = yield* Effect.filter(live, isRival, { concurrency: "unbounded" });
    const { spec, world } = yield* withFreeRobots({ spec: created, world: run.world, defaultNames }, { live, rivals });
    return { ...run, world: world!, opening: [{ ...first!, event: { ...created, robots: spec.robots } }, ...rest] };
  });

/** The robots of another run, live or interrupted, exist in its own process alone. */
const isRival = ({ mission }: LiveMission): Operation<boolean> =>
  Effect.gen(function* () {
    if (!(yield* isSimulated(mission))) return true;
    return !(yield* isBeingRun(mission)) && (yield* isServed(mission));
  });
