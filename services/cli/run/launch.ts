import * as Effect from "effect/Effect";
import { encodeMessage } from "../../../libs/mission/events/index.ts";
import { type CheckedMission, openingMessages } from "../../../libs/mission/opening/index.ts";
import {
  askBroker,
  Bus,
  type BusError,
  listStreams,
  logSubject,
  newMissionId,
  openMission,
  type OrderRefused,
} from "../../../libs/nats/mission-log/index.ts";
import { giveWorld, type World } from "../../../libs/nats/simulator-worlds/index.ts";
import type { SavedRun } from "./saved-run.ts";

export const newRun = (
  { spec, world: grid, failures, seed }: Omit<CheckedMission, "speed" | "named">,
  speed: World["speed"],
): SavedRun => ({
  mission: newMissionId(),
  world: { grid, speed, seed, failures },
  opening: openingMessages(spec, "wall"),
});

/**
 * Gives the simulator its world, and the broker whatever it lacks of the opening. `recordedEvents` is how many the
 * record has of a run that was begun before: the recorder rebuilds such a run's stream if it is lost.
 */
export function launch(run: SavedRun, recordedEvents = 0): Effect.Effect<void, BusError | OrderRefused, Bus> {
  const { mission, world, opening } = run;
  return Effect.gen(function* () {
    const { nats, replicas } = yield* Bus;
    yield* askBroker("store the simulated world in JetStream", () => giveWorld(nats, mission, world, replicas));
    if (recordedEvents >= opening.length) return;
    const stream = (yield* listStreams).find((stream) => stream.mission === mission && stream.generation === 1);
    if (stream !== undefined) for (const message of opening) nats.publish(logSubject(stream), encodeMessage(message));
    else if (recordedEvents === 0) yield* openMission(mission, opening);
  });
}
