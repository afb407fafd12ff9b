import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { findBroker } from "../../libs/nats/local-server/index.ts";
import { runCli, spawnCli } from "../support/cli.ts";
import { expectFloorCovered, floorFiles, REACHABLE } from "./floor.ts";
import { expectRecorded, query, resultOf } from "./record.ts";

const PATIENTLY = { timeout: 60_000, interval: 50 };

/** A run that is slow enough to be caught under way. */
async function underWay(speed = "4") {
  const files = floorFiles();
  const run = spawnCli(["run", files.map, "--speed", speed, "--data", files.data, "--trace", files.trace, "--json"]);
  const [, mission] = await run.waitFor(/Running mission (\S+)/);
  const arrivals = () => query(files.data, "select seq from events where type = 'RobotArrived'").length;
  await vi.waitUntil(() => arrivals() >= 12, PATIENTLY);
  return { files, run, mission, broker: await findBroker(files.data) };
}

async function expectResumed(files, mission, ...words) {
  const before = query(files.data, "select * from events order by seq");
  const flags = ["--speed", "max", "--data", files.data, "--trace", files.trace, "--json"];
  const result = resultOf(await runCli(["resume", ...words, ...flags]));
  expect(result).toMatchObject({ mission, status: "completed", covered: REACHABLE });
  expectRecorded(files.data, result);
  expect(query(files.data, "select * from events order by seq limit ?", before.length)).toEqual(before);
  await expectFloorCovered(files);
  expect(readdirSync(join(files.data, "runs"))).toEqual([]);
}

test("Ctrl-C leaves no process behind and says how to resume", async () => {
  const { files, run, mission, broker } = await underWay("2");
  for (const words of [
    ["run", "4x4"],
    ["resume", "--speed", "max"],
  ]) {
    const second = await runCli([...words, "--data", files.data]);
    expect([second.code, second.stderr]).toEqual([2, expect.stringContaining(`in use. Process ${run.pid} `)]);
  }

  run.signalGroup("SIGINT");
  const { code, stdout, stderr } = await run.exited;
  expect([code, stdout]).toEqual([130, ""]);
  expect(stderr).toContain(`hfleet resume ${mission} --data ${files.data} --trace ${files.trace}\n`);
  for (const pid of [broker.pid, -run.pid]) expect(() => process.kill(pid, 0)).toThrow("ESRCH");
  expect(existsSync(files.trace)).toBe(false);
  await expectResumed(files, mission, mission);

  const again = await runCli(["resume", "--data", files.data, "--json"]);
  expect(resultOf(again)).toMatchObject({ mission, status: "completed" });
  expect(again.stderr).toContain("has ended already");
});

test.each([
  ["", []],
  [" and the loss of the broker's files", ["jetstream"]],
])("a run is finished after kill -9 of everything%s", async (_, lost) => {
  const { files, run, mission, broker } = await underWay();
  process.kill(broker.pid, "SIGKILL");
  run.signalGroup("SIGKILL");
  await run.exited;
  for (const name of lost) rmSync(join(files.data, name), { recursive: true });
  await expectResumed(files, mission);
});

test("a run starts its broker again when that is killed", async () => {
  const { files, run, broker } = await underWay("30");
  process.kill(broker.pid, "SIGKILL");
  const outcome = await run.exited;
  expect(outcome.stderr).toContain("starting it again");
  expectRecorded(files.data, resultOf(outcome));
  await expectFloorCovered(files);
});
