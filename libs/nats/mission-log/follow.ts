import * as Effect from "effect/Effect";
import type { MissionState } from "../../mission/state/index.ts";
import { Bus } from "./connection.ts";
import { BusError, MissionGone } from "./errors.ts";
import { MissionFeed } from "./feed.ts";
import type { FeedListener } from "./feed-core.ts";
import { findMission } from "./streams.ts";

const TIMEOUT_SECONDS = 60;

type Listener = Partial<Omit<FeedListener, "onEnd">>;
type Reading = Effect.Effect<MissionState, BusError | MissionGone, Bus>;

/** Gives the listener every entry from the first, and succeeds with the final state when the mission ends. */
export const followMission = (mission: string, listener: Listener): Reading => follow(mission, () => listener);

/** The mission's state now. */
export const missionState = (mission: string): Reading =>
  follow(mission, (succeed) => ({ onCaughtUp: succeed })).pipe(within(`Mission ${mission} could not be read`));

function follow(mission: string, listen: (succeed: (state: MissionState) => void) => Listener): Reading {
  return Effect.flatMap(Effect.all([Bus, findMission(mission)]), ([bus, stream]) =>
    Effect.async<MissionState, MissionGone>((resume) => {
      const succeed = (state: MissionState): void => {
        feed.stop();
        resume(Effect.succeed(state));
      };
      const feed: MissionFeed = new MissionFeed(bus, stream, {
        onEntry: () => {},
        ...listen(succeed),
        onEnd: (why) => {
          if (why === "ended") succeed(feed.state!);
          else resume(why === "gone" ? Effect.fail(new MissionGone(mission)) : Effect.die(why));
        },
      });
      return Effect.sync(() => feed.stop());
    }),
  );
}

export const within =
  (what: string) =>
  <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E | BusError, R> =>
    Effect.timeoutFail(effect, {
      duration: `${TIMEOUT_SECONDS} seconds`,
      onTimeout: () => new BusError({ message: `${what} within ${TIMEOUT_SECONDS} s. Check the broker.` }),
    });
