import * as Effect from "effect/Effect";
import { deciderOf } from "../../libs/deciders/all/index.ts";
import { deciding, type Service } from "../../libs/nats/service-host/index.ts";

const name = "obstacle-registry";

/** Keeps the shared map: merges each scan, and says which holes it found or cleared. */
export const obstacleRegistry: Effect.Effect<Service> = Effect.succeed({
  name,
  attach: (mission) => deciding(mission, name, deciderOf(name)),
});
