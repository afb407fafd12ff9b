import * as Effect from "effect/Effect";
import type { InputError } from "../../libs/core/input-error/index.ts";
import { Bus } from "../../libs/nats/mission-log/index.ts";
import type { Service } from "../../libs/nats/service-host/index.ts";
import { Roster } from "../../libs/robots/link/index.ts";
import { ingest } from "./ingest.ts";
import { patienceFrom } from "./settings.ts";

/** Makes events of the robots' reports. */
export const poseIngest: Effect.Effect<Service, InputError, Bus> = Effect.gen(function* () {
  const { nats } = yield* Bus;
  const patience = yield* patienceFrom(process.env);
  const counts = { taken: 0, malformed: 0, floods: 0 };
  const shared = { nats, patience, counts, roster: new Roster() };
  return {
    name: "pose-ingest",
    attach: (mission) => ingest(mission, shared),
    gauges: {
      reports_taken: { help: "Robots' reports that were read", read: () => counts.taken },
      reports_malformed: { help: "Reports that were too large or malformed", read: () => counts.malformed },
      report_floods: { help: "Times that a robot was cut off for exceeding the rate", read: () => counts.floods },
    },
  };
});
