import * as Effect from "effect/Effect";
import { beatSubject } from "../../robots/link/index.ts";
import { Bus } from "../mission-log/index.ts";

/** Whether dispatch sends the mission's commands. Yes comes with its next beat, and no takes the whole wait. */
export const isServed = (mission: string, waitMs = 2000): Effect.Effect<boolean, never, Bus> =>
  Effect.flatMap(Bus, ({ nats }) =>
    Effect.async<boolean>((resume) => {
      const callback = (error: Error | null): void => {
        subscription.unsubscribe();
        resume(Effect.succeed(error === null));
      };
      const subscription = nats.subscribe(beatSubject(mission), { callback, timeout: waitMs });
      return Effect.sync(() => subscription.unsubscribe());
    }),
  );
