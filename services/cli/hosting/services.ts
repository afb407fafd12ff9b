import type { Effect } from "effect/Effect";
import type { Scope } from "effect/Scope";
import type { Bus } from "../../../libs/nats/mission-log/index.ts";
import type { Service } from "../../../libs/nats/service-host/index.ts";
import type { serviceFlags } from "../flags/service.ts";
import type { ValuesOf } from "../framework/command.ts";
import { BRIDGE_NAMES, type BridgeName } from "./bridges.ts";

export type ServiceOptions = ValuesOf<typeof serviceFlags>;

type Loader = (options: ServiceOptions) => Promise<Effect<Service | void, unknown, Bus | Scope>>;

const bridges = Object.fromEntries(
  BRIDGE_NAMES.map((name): [BridgeName, Loader] => [
    name,
    async ({ fleet }) => (await import("./start-bridges.ts")).oneBridge(name, fleet),
  ]),
) as Record<BridgeName, Loader>;

/** A process loads only the service that it runs. One that follows no mission, such as a bridge, gives nothing. */
export const SERVICES = {
  "pose-ingest": async () => (await import("../../pose-ingest/index.ts")).poseIngest,
  "obstacle-registry": async () => (await import("../../obstacle-registry/index.ts")).obstacleRegistry,
  planner: async ({ robot, shard }) =>
    (await import("../../planner/index.ts")).planner({ robots: robot.length > 0 ? robot : undefined, shard }),
  dispatch: async () => (await import("../../dispatch/index.ts")).dispatch,
  coordinator: async () => (await import("../../coordinator/index.ts")).coordinator,
  recorder: async ({ data }) => {
    const { databaseIn } = await import("../../../libs/storage/record/index.ts");
    return (await import("../../recorder/index.ts")).recorder({ file: databaseIn(data) });
  },
  simulator: async () => (await import("../../simulator/index.ts")).simulator,
  ...bridges,
} satisfies Record<string, Loader>;

/** The console is not among `SERVICES`, since it starts before it has a broker. */
export type ServiceName = keyof typeof SERVICES | "console";

export const SERVICE_NAMES = [...Object.keys(SERVICES), "console"] as ServiceName[];
