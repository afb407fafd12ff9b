import * as Effect from "effect/Effect";
import { DEMO } from "../../../libs/core/sample-maps/index.ts";
import { checkMission } from "../../../libs/mission/opening/index.ts";
import type { World } from "../../../libs/nats/simulator-worlds/index.ts";
import { databaseIn } from "../../../libs/storage/record/index.ts";
import { RUN_SPEED } from "../flags/mission.ts";
import type { Work } from "../framework/command.ts";
import { print, tell } from "../framework/streams.ts";
import type { BrokerChoice } from "../hosting/broker.ts";
import { consoleOfRun } from "../hosting/console.ts";
import { warningsTo } from "../hosting/logs.ts";
import { loadMission } from "../inputs/load-mission.ts";
import type { MissionOptions } from "../inputs/mission-options.ts";
import { operatorName } from "../inputs/operator.ts";
import { checkMoveFiles, type MoveFileNames } from "../output/move-files.ts";
import { isWatched, serveAfterDemo } from "./after-demo.ts";
import { newRun } from "./launch.ts";
import { runMission } from "./run-mission.ts";

interface RunOptions extends BrokerChoice, MoveFileNames {
  readonly speed: World["speed"];
  readonly port: number | undefined;
  readonly json: boolean;
}

export async function runOnMap(options: Omit<RunOptions, "speed"> & MissionOptions): Promise<Work> {
  const mission = await loadMission(options, { speed: RUN_SPEED });
  const inputs = [...mission.inputs, databaseIn(options.data)];
  const names = { trace: options.trace, path: options.path ?? mission.path };
  checkMoveFiles(names, mission.spec.floor !== undefined);
  return runMission(newRun(mission, mission.speed), { ...options, ...names, inputs, named: mission.named });
}

export async function runDemo(options: RunOptions): Promise<Work> {
  const { name, world: grid, cellMetres } = DEMO;
  const area = { width: grid.width, height: grid.height, cellMetres, origin: { x: 0, y: 0, yaw: 0 } };
  const mission = checkMission({ name, grid, area }, { by: operatorName() });
  const { data, speed, port, json } = options;
  return Effect.gen(function* () {
    const page = yield* consoleOfRun(data, port);
    const outcome = yield* runMission(newRun(mission, speed), { ...options, page, inputs: [databaseIn(data)] });
    if (page === undefined || json || outcome.failed || !isWatched()) return outcome;
    print(outcome.text);
    return yield* serveAfterDemo(data, page);
  }).pipe(Effect.provide(warningsTo(tell)));
}
