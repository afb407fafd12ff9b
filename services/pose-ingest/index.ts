import * as Effect from "effect/Effect";
import type { InputError } from "../../libs/core/input-error/index.ts";
import type { Service } from "../../libs/nats/service-host/index.ts";
import { RunningMissions } from "../../libs/robots/link/index.ts";
import type { Timeouts } from "../../libs/robots/tracking/index.ts";
import { ingest } from "./ingest.ts";
import { timeoutsFrom } from "./settings.ts";

/** Makes events of the robots' reports. */
export function poseIngestWith(timeouts: Timeouts): Service {
  const counts = { taken: 0, malformed: 0, floods: 0 };
  const shared = { timeouts, counts, missions: new RunningMissions() };
  return {
    name: "pose-ingest",
    attach: (mission) => ingest(mission, shared),
    gauges: {
      reports_taken: { help: "Robots' reports that were read", read: () => counts.taken },
      reports_malformed: { help: "Reports that were too large or malformed", read: () => counts.malformed },
      report_floods: { help: "Times that a robot was cut off for exceeding the rate", read: () => counts.floods },
    },
  };
}

/** The same, with the time-outs that the environment sets. */
export const poseIngest: Effect.Effect<Service, InputError> = Effect.suspend(() =>
  Effect.map(timeoutsFrom(process.env), poseIngestWith),
);
