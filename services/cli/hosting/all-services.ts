import * as Effect from "effect/Effect";
import type { Scope } from "effect/Scope";
import type { InputError } from "../../../libs/core/input-error/index.ts";
import type { Bus } from "../../../libs/nats/mission-log/index.ts";
import type { Service } from "../../../libs/nats/service-host/index.ts";
import { databaseIn } from "../../../libs/storage/record/index.ts";
import { coordinator } from "../../coordinator/index.ts";
import { dispatch } from "../../dispatch/index.ts";
import { obstacleRegistry } from "../../obstacle-registry/index.ts";
import { planner } from "../../planner/index.ts";
import { poseIngest } from "../../pose-ingest/index.ts";
import { type Recorder, recorder } from "../../recorder/index.ts";
import { simulator, simulatorOfRun } from "../../simulator/index.ts";

interface AllServices {
  /** For `host`, which must be given the same `mission`. */
  readonly services: readonly Service[];
  readonly recorded: Recorder["recorded"];
}

/** Every service that a mission needs, for one process. Without `mission`, they serve all that the broker has. */
export const allServices = (dataDir: string, mission?: string): Effect.Effect<AllServices, InputError, Bus | Scope> =>
  Effect.gen(function* () {
    const recording = yield* recorder({ file: databaseIn(dataDir), mission });
    const robots = mission === undefined ? simulator : simulatorOfRun;
    const others = yield* Effect.all([poseIngest, obstacleRegistry, planner(), dispatch, coordinator, robots]);
    return { services: [recording, ...others], recorded: recording.recorded };
  });
