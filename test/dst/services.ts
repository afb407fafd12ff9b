import * as Effect from "effect/Effect";
import type { Service } from "../../libs/nats/service-host/index.ts";
import type { Timeouts } from "../../libs/robots/tracking/index.ts";
import { coordinator } from "../../services/coordinator/index.ts";
import { dispatch } from "../../services/dispatch/index.ts";
import { obstacleRegistry } from "../../services/obstacle-registry/index.ts";
import { planner } from "../../services/planner/index.ts";
import { poseIngestWith } from "../../services/pose-ingest/index.ts";
import type { Dice } from "./dice.ts";
import type { Network } from "./network.ts";
import { Process } from "./process.ts";

/** Short, so that a run of a minute meets every time-out. */
const TIMEOUTS: Timeouts = { appearMs: 8000, silentMs: 2000, frozenMs: 2000, stuckMs: 10_000, lostMs: 6000 };

/** A process for each service and for each of two planner shards, and by chance a second copy of each. */
export function startServices(network: Network, dice: Dice, logic: number): Process[] {
  // These logs are short, and with the usual sizes a planner would hardly ever take its restart shortcut.
  const historyDelay = { entries: dice.pick([4, 20, 100, 4000]), leastHistoryEntries: dice.pick([1, 10, 40]) };
  const services: Record<string, Effect.Effect<Service>> = {
    "pose-ingest": Effect.sync(() => poseIngestWith(TIMEOUTS)),
    "obstacle-registry": obstacleRegistry,
    "planner 1/2": planner({ shard: { index: 1, count: 2 }, historyDelay }),
    "planner 2/2": planner({ shard: { index: 2, count: 2 }, historyDelay }),
    dispatch,
    coordinator,
  };
  return Object.entries(services).flatMap(([name, service]) =>
    Array.from({ length: dice.happens(0.25) ? 2 : 1 }, () => new Process(name, network, service, logic)),
  );
}
