import * as Effect from "effect/Effect";
import { assert } from "../../../libs/core/invariant/index.ts";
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

/** On a broker that others use, a run avoids the names of real robots and of those in served missions. */
export const withFreeNames = (run: SavedRun, defaultNames: boolean): Operation<SavedRun> =>
  Effect.gen(function* () {
    const [first, ...rest] = run.opening;
    assert(first?.event.type === "MissionCreated", "an opening begins with MissionCreated");
    const created = first.event;
    const live = yield* liveMissions;
    const nameHolders = yield* Effect.filter(live, holdsItsNames, { concurrency: "unbounded" });
    const { spec, world } = yield* withFreeRobots(
      { spec: created, world: run.world, defaultNames },
      { live, nameHolders },
    );
    return { ...run, world: world!, opening: [{ ...first, event: { ...created, robots: spec.robots } }, ...rest] };
  });

/** The robots of another run, live or interrupted, exist in its own process alone. */
const holdsItsNames = ({ mission }: LiveMission): Operation<boolean> =>
  Effect.gen(function* () {
    if (!(yield* isSimulated(mission))) return true;
    return !(yield* isBeingRun(mission)) && (yield* isServed(mission));
  });
