import * as Effect from "effect/Effect";
import { DEMO } from "../../../libs/core/sample-maps/index.ts";
import type { World } from "../../../libs/nats/simulator-worlds/index.ts";
import { databaseIn } from "../../../libs/storage/record/index.ts";
import type { Work } from "../framework/command.ts";
import { print, tell } from "../framework/streams.ts";
import type { BrokerChoice } from "../hosting/broker.ts";
import { consoleOfRun } from "../hosting/console.ts";
import { warningsTo } from "../hosting/logs.ts";
import { planOf, type PlanOptions } from "../inputs/plan.ts";
import { scenarioOf } from "../inputs/scenario.ts";
import { newRun } from "./launch.ts";
import { runMission } from "./run-mission.ts";
import { isWatched, stayUp } from "./stay-up.ts";

interface RunOptions extends BrokerChoice {
  readonly speed: World["speed"];
  readonly trace: string | undefined;
  readonly port: number | undefined;
  readonly json: boolean;
}

const DEFAULT_SPEED = 20;

export async function runOnMap(options: Omit<RunOptions, "speed"> & PlanOptions): Promise<Work> {
  const plan = await planOf(options);
  const inputs = [...plan.inputs, databaseIn(options.data)];
  return runMission(newRun(plan, plan.speed ?? DEFAULT_SPEED), { ...options, inputs, named: plan.named });
}

export async function runDemo(options: RunOptions): Promise<Work> {
  const { name, world: grid, cellMetres } = DEMO;
  const area = { width: grid.width, height: grid.height, cellMetres, origin: { x: 0, y: 0, yaw: 0 } };
  const scenario = await scenarioOf(
    { name, grid, area, notes: [] },
    { robots: 4, start: [], strategy: "hilbert", known: [], return: false, turnCost: 0, fail: [], seed: 1 },
  );
  const { data, speed, port, json } = options;
  return Effect.gen(function* () {
    const page = yield* consoleOfRun(data, port);
    const outcome = yield* runMission(newRun(scenario, speed), { ...options, page, inputs: [databaseIn(data)] });
    if (page === undefined || json || outcome.failed || !isWatched()) return outcome;
    print(outcome.text);
    return yield* stayUp(data, page);
  }).pipe(Effect.provide(warningsTo(tell)));
}
