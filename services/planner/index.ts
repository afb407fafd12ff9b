import * as Effect from "effect/Effect";
import { deciderOf } from "../../libs/deciders/all/index.ts";
import type { Robot } from "../../libs/mission/state/index.ts";
import { deciding, delayHistory, type HistoryDelay, type Service } from "../../libs/nats/service-host/index.ts";

interface PlannerOptions {
  /** Plan for the robots with these names alone. */
  readonly robots?: readonly string[] | undefined;
  /** Plan for every `count`th robot of each mission, beginning with robot number `index`, which counts from 1. */
  readonly shard?: { readonly index: number; readonly count: number } | undefined;
  /** After a restart, the planner reads ahead by this much, and skips the searches whose answers it finds there. */
  readonly historyDelay?: HistoryDelay | undefined;
}

const name = "planner";

/** One planner for each robot that this process hosts. Every robot needs a host, and a second one does no harm. */
export function planner({ robots, shard, historyDelay }: PlannerOptions = {}): Effect.Effect<Service> {
  const names = robots && new Set(robots);
  const hosts = (robot: Robot): boolean =>
    (names?.has(robot.name) ?? true) && (shard === undefined || robot.index % shard.count === shard.index - 1);
  return Effect.succeed({
    name,
    attach(mission) {
      const decider = deciderOf(name, hosts, (source) => mission.positionOf(source));
      return delayHistory(mission, deciding(mission, name, decider), historyDelay);
    },
  });
}
