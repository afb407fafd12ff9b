import * as Effect from "effect/Effect";
import { deciderOf } from "../../libs/deciders/all/index.ts";
import { deciding, type Service } from "../../libs/nats/service-host/index.ts";

const name = "coordinator";

/** Assigns each mission's sectors, hands work over, and decides when the mission ends. */
export const coordinator: Effect.Effect<Service> = Effect.succeed({
  name,
  attach: (mission) => deciding(mission, name, deciderOf(name)),
});
