import * as Effect from "effect/Effect";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { Bus } from "../../../libs/nats/mission-log/index.ts";
import { announceRun, hasLiveRun } from "../../../libs/nats/simulator-worlds/index.ts";

/** Whether a live `run` or `resume` is running the mission. */
export const isBeingRun = (mission: string): Effect.Effect<boolean, never, Bus> =>
  Effect.flatMap(Bus, ({ nats }) => Effect.promise(() => hasLiveRun(nats, mission)));

/** Two simulators would each play the robots their own way. */
export const claimRun = (mission: string): Effect.Effect<void, InputError, Bus> =>
  Effect.gen(function* () {
    const { nats } = yield* Bus;
    if (yield* isBeingRun(mission))
      return yield* Effect.fail(new InputError({ source: mission, problem: "another process is running it" }));
    announceRun(nats, mission);
  });
