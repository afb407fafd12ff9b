import * as Effect from "effect/Effect";
import { deciderOf } from "../../libs/deciders/all/index.ts";
import { LOGIC_VERSION } from "../../libs/mission/state/index.ts";
import { deciding, type Service } from "../../libs/nats/service-host/index.ts";

const name = "coordinator";

/** Leads each mission through its life: sectors, handing work over, and the end. */
export const coordinator: Effect.Effect<Service> = Effect.succeed({
  name,
  attach: (mission) => deciding(mission, name, deciderOf(name), LOGIC_VERSION),
});
