import * as Effect from "effect/Effect";
import { expect, test, vi } from "vitest";
import { placeRobots } from "../../libs/mission/opening/index.ts";
import { summaryOf } from "../../libs/mission/status/index.ts";
import { busLayer, followMission } from "../../libs/nats/mission-log/index.ts";
import { readMap } from "../../libs/storage/map-formats/index.ts";
import { launch, newRun } from "../../services/cli/run/launch.ts";
import { testBroker } from "../support/broker.ts";
import { runCli, spawnCli } from "../support/cli.ts";
import { expectFloorCovered, floorFiles, REACHABLE } from "./floor.ts";
import { expectRecorded, query, resultOf } from "./record.ts";

const PROCESSES = [
  ["pose-ingest"],
  ["obstacle-registry"],
  ["planner", "--robot", "r1"],
  ["planner", "--robot", "r2"],
  ["planner", "--shard", "3/4"],
  ["planner", "--shard", "4/4"],
  ["dispatch"],
  ["coordinator"],
  ["recorder"],
  ["simulator"],
];
const PATIENTLY = { timeout: 60_000, interval: 50 };

test("a mission completes with each service, and each robot's planner, in a process of its own", async () => {
  const broker = await testBroker();
  const files = floorFiles();
  const env = { HFLEET_NATS: broker.urlWithCredentials, HFLEET_DATA: files.data, HFLEET_HEALTH_PORT: "0" };
  const services = PROCESSES.map((words) => spawnCli(["service", ...words], { env }));
  for (const service of services) {
    const [, port] = await service.waitFor(/"port":(\d+)/);
    await vi.waitUntil(async () => (await fetch(`http://127.0.0.1:${port}/readyz`)).ok, PATIENTLY);
  }

  const { name, area, grid: world } = await readMap(files.map);
  const spec = {
    name,
    area,
    ...placeRobots(world, {}),
    strategy: "hilbert",
    returnToStart: false,
    turnCost: 0,
    by: "a",
  };
  const run = newRun({ spec, world, failures: [], seed: 1 }, "max");
  const mission = Effect.andThen(launch(run), followMission(run.mission, {}));
  const summary = summaryOf(await Effect.runPromise(Effect.provide(mission, busLayer({ url: env.HFLEET_NATS }))));
  expect(summary).toMatchObject({ status: "completed", covered: REACHABLE });
  await vi.waitUntil(() => query(files.data, "select 1 from events where type = 'MissionCompleted'")[0], PATIENTLY);

  for (const service of services) service.child.kill("SIGTERM");
  for (const { code, stderr } of await Promise.all(services.map(({ exited }) => exited))) {
    expect(code, stderr).toBe(0);
    expect(
      stderr
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line).level),
    ).not.toContain("error");
    expect(stderr).not.toContain(broker.credentials.pass);
  }
  expectRecorded(files.data, { mission: run.mission, ...summary });
  expect(query(files.data, "select distinct source from events where source like 'planner/%'")).toHaveLength(4);
  resultOf(await runCli(["resume", "--data", files.data, "--trace", files.trace, "--json"]));
  await expectFloorCovered(files);
});

test("services without --nats share the broker that the first one starts", async () => {
  const { data } = floorFiles();
  const start = (name) => spawnCli(["service", name, "--data", data, "--log-format", "text"]);
  const services = [start("coordinator"), start("dispatch")];
  for (const service of services) await service.waitFor(/Z INFO +Started service=/);
  for (const service of services) service.child.kill("SIGTERM");
  for (const { exited } of services) expect((await exited).code).toBe(0);
});
