import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { testBroker } from "../support/broker.ts";
import { runCli, tempFolder } from "../support/cli.ts";
import { referee } from "../support/referee.ts";
import { hasReferee, testData } from "../support/test-data.ts";
import { expectFloorCovered, floorFiles, REACHABLE } from "./floor.ts";
import { expectRecorded, query, readTrace, resultOf } from "./record.ts";

describe.skipIf(!hasReferee)("four robots at full speed (needs the referee)", () => {
  test.each([
    ["movingai/room-32-32-4.map", []],
    ["ros/nav2_depot/depot.yaml", ["--cell", "0.3"]],
  ])("cover %s to the referee's satisfaction", async (name, flags) => {
    const { folder, data, trace } = floorFiles();
    const [map, truth] = [testData("maps", name), join(folder, "truth.map")];
    const run = await runCli(["run", map, ...flags, "--speed", "max", "--data", data, "--trace", trace, "--json"]);
    const result = resultOf(run);
    const { largestRegion } = resultOf(await runCli(["map", map, ...flags, "--out", truth, "--json"]));
    expect(result).toMatchObject({ status: "completed", covered: largestRegion });
    expect(result.robots).toHaveLength(4);
    expect((await referee(truth, trace)).faults).toEqual([]);
    expectRecorded(data, result);
  });
});

test("the demo needs no file, and starts a robot in each quadrant", async () => {
  const cwd = tempFolder();
  const { code, stdout, stderr } = await runCli(["demo", "--speed", "max", "--trace", "demo.jsonl"], { cwd });
  expect(code, stderr).toBe(0);
  expect(stdout).toMatch(/completed[^]*Covered +244 cells\n +Holes +12\n +Unreachable +0 cells[^]*turns[^]*r4 .*%/);
  expect(stdout + stderr).not.toContain("\x1b");
  const starts = readTrace(join(cwd, "demo.jsonl")).filter(({ type }) => type === "start");
  expect(starts.map(({ x, y }) => `${x >> 3},${y >> 3}`)).toEqual(["0,0", "0,1", "1,1", "1,0"]);
  expect(readdirSync(join(cwd, ".hfleet"))).toEqual(expect.arrayContaining(["events.db", "jetstream"]));
});

test("a dead robot's work is done by the others, and with none left the mission fails", async () => {
  const { data, trace } = floorFiles();
  const flags = ["--speed", "max", "--data", data, "--json"];
  const result = resultOf(await runCli(["run", "8x8", "--fail", "r2@3", "--trace", trace, ...flags]));
  expect(result).toMatchObject({ status: "completed", covered: 64 });
  expect(readTrace(trace).filter(({ type }) => type === "stop")).toMatchObject([{ robot: "r2" }]);

  const alone = await runCli(["run", "8x8", "--robots", "1", "--fail", "r1@3", ...flags]);
  expect([alone.code, JSON.parse(alone.stdout).status]).toEqual([1, "failed"]);
  expect(query(data, "select distinct mission from events")).toHaveLength(2);
});

test("two runs share a given broker and one data folder", async () => {
  const broker = await testBroker();
  const files = floorFiles();
  const flags = ["--speed", "max", "--data", files.data, "--json"];
  const env = { HFLEET_NATS_USER: broker.credentials.user, HFLEET_NATS_PASSWORD: broker.credentials.pass };
  const runs = await Promise.all([
    runCli(["run", files.map, "--trace", files.trace, "--nats", broker.urlWithCredentials, ...flags]),
    runCli(["run", "9x9", "--return", "--nats", broker.url, ...flags], { env }),
  ]);
  const results = runs.map(resultOf);
  expect(results.map(({ covered }) => covered)).toEqual([REACHABLE, 81]);
  for (const result of results) expectRecorded(files.data, result);
  await expectFloorCovered(files);
  expect(readdirSync(files.data)).not.toContain("jetstream");
});
