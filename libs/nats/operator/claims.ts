import * as Effect from "effect/Effect";
import type { Area } from "../../core/grid/index.ts";
import { InputError } from "../../core/input-error/index.ts";
import { askBroker, type Bus, type BusError, giveOrder } from "../mission-log/index.ts";
import { isWhollySimulated } from "../simulator-worlds/index.ts";
import { type LiveMission, liveMissions } from "./live.ts";
import { overlap } from "./overlap.ts";

// Who has which robot and which ground is read from the missions' logs, under the start lock, and is stored nowhere else.

/** The missions that hold robots. Only for the holder of the start lock, who knows that no other start is under way. */
export const missionsWithRobots: Effect.Effect<LiveMission[], BusError, Bus> = Effect.gen(function* () {
  const live = yield* liveMissions;
  const isHalfOpen = ({ state }: LiveMission): boolean => state.phase === "created";
  for (const { mission } of live.filter(isHalfOpen))
    yield* Effect.ignore(giveOrder(mission, { type: "MissionAborted", by: "hfleet, as its start was cut short" }));
  return live.filter((each) => !isHalfOpen(each));
});

/** Each mission reserves cells for its own robots alone, so two of them must not share real ground. */
export const checkGroundFree = (
  missions: readonly LiveMission[],
  area: Area,
): Effect.Effect<void, BusError | InputError, Bus> =>
  Effect.gen(function* () {
    for (const { mission, state } of missions) {
      if (!overlap(area, state.area) || (yield* isSimulated(mission))) continue;
      yield* Effect.fail(
        new InputError({
          source: "the area",
          problem: `it overlaps that of mission ${mission} (${state.created.name}), whose robots would not give way`,
          advice: "Give the area another origin or size, or wait for that mission to end",
        }),
      );
    }
  });

/** A mission that mixes real robots with simulated ones counts as real. */
export const isSimulated = (mission: string): Effect.Effect<boolean, BusError, Bus> =>
  askBroker("look for a simulated world", ({ nats }) => isWhollySimulated(nats, mission));
