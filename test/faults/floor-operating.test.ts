import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test, vi } from "vitest";
import { stringify } from "yaml";
import { findBroker } from "../../libs/nats/local-server/index.ts";
import { served } from "../console/served.ts";
import { fixtureMap, floorReferee } from "../e2e/floor.ts";
import { query, readTrace, resultOf } from "../e2e/record.ts";
import { runCli, spawnCli, tempFolder } from "../support/cli.ts";
import { rosRobot } from "../support/fleet-file.ts";
import { spawnProcess } from "../support/process.ts";
import { hasReferee } from "../support/test-data.ts";

const ROOMS = fixtureMap("rooms");
const EXAMPLE_ROBOT = fileURLToPath(new URL("../../examples/robot.mjs", import.meta.url));
const PATIENTLY = { timeout: 120_000, interval: 100 };

test("a floor run is finished after kill -9 of everything, with its whole path", async () => {
  const cwd = tempFolder();
  const data = join(cwd, ".hfleet");
  const run = spawnCli(["run", ROOMS, "--radius", "0.17", "--robots", "2", "--speed", "5"], { cwd });
  await run.waitFor(/Running mission \S+ on rooms.yaml: 8×4 m/);
  await vi.waitUntil(() => query(data, "select seq from events where type = 'RobotArrived'").length > 12, PATIENTLY);
  process.kill((await findBroker(data)).pid, "SIGKILL");
  run.signalGroup("SIGKILL");
  await run.exited;

  const refused = await runCli(["resume", "--trace", "trace.jsonl"], { cwd });
  expect([refused.code, refused.stderr]).toEqual([2, expect.stringContaining("Use --path")]);
  const { floor } = resultOf(await runCli(["resume", "--speed", "max", "--path", "path.jsonl", "--json"], { cwd }));
  expect(floor.share).toBeGreaterThan(0.97);
  expect(resultOf(await runCli(["audit", "--json"], { cwd })).ok).toBe(true);
  if (hasReferee)
    expect((await floorReferee(ROOMS, join(cwd, "path.jsonl"), "--radius", "0.17")).share).toBeGreaterThan(0.97);
});

test("a fleet file's floor mission is checked, started, and given a zone and a robot in metres", async () => {
  const cwd = tempFolder();
  const hfleet = (...words) => runCli(words, { cwd });
  const ghost = { name: "ghost", protocol: "simulated", radius: 0.17, startAt: [1, 1], limits: { speed: 0.5 } };
  const fleetWith = (...robots) => stringify({ tool: 0.25, obstacles: ROOMS, robots });
  writeFileSync(join(cwd, "fleet.yaml"), fleetWith(ghost));
  writeFileSync(join(cwd, "ros.yaml"), fleetWith(ghost, rosRobot("ada")));
  await served(["serve", "--fleet", "fleet.yaml", "--sync", "periodic"], { cwd });

  expect(await hfleet("doctor", "fleet.yaml")).toMatchObject({ code: 0, stdout: expect.stringContaining("at 1.025,") });
  const cannot = expect.stringContaining("has the protocol ros1, which cannot drive a floor mission");
  expect(await hfleet("doctor", "ros.yaml")).toMatchObject({ code: 1, stdout: cannot });
  expect(await hfleet("start", "ros.yaml")).toMatchObject({ code: 2, stderr: cannot });

  const start = spawnCli(["start", "fleet.yaml", "--speed", "15", "--wait", "--path", "path.jsonl", "--json"], { cwd });
  await start.waitFor(/Started mission .* 8×4 m/);
  expect((await hfleet("pause")).code).toBe(0);
  const zone = await hfleet("keep-out", "spill", "--from-at", "7.01,3.01", "--to-at", "9,9");
  expect(zone.stdout).toMatch(/from \(7.0\d, 3.0\d\) m to \(7.9\d, 3.9\d\) m/);
  const refused = await hfleet("add", "--start-at", "7.5,3.2");
  expect([refused.code, refused.stderr]).toEqual([2, expect.stringContaining('lies in the keep-out zone "spill"')]);
  const [, advised] = /would do is (\S+)/.exec(refused.stderr);
  expect((await hfleet("add", "late", "--start-at", advised, "--top-speed", "0.4")).code).toBe(0);
  expect((await hfleet("status")).stdout).toMatch(/A floor of 8×4 m.*m² swept.*late .*\) m/s);
  expect((await hfleet("resume")).code).toBe(0);

  const { floor, robots } = resultOf(await start.exited);
  expect(floor.missed.map(({ why }) => why)).toContain("kept-out");
  expect(robots[1].sweptM2).toBeGreaterThan(1);
  const path = readTrace(join(cwd, "path.jsonl"));
  expect(path.filter(({ x, y }) => x > 7 && y > 3)).toEqual([]);
  expect(new Set(path.map(({ robot }) => robot))).toEqual(new Set(["ghost", "late"]));
});

test("a link robot with a tool narrower than itself sweeps a fleet file's floor beside a simulated one", async () => {
  const cwd = tempFolder();
  const robots = [
    { name: "cart", protocol: "link", radius: 0.17, start: [0, 0], limits: { speed: 1, turnRate: 4 } },
    { name: "ghost", protocol: "simulated", start: [3, 2] },
  ];
  const area = { width: 4, height: 3, origin: { x: -3, y: 2, yaw: 0.5 } };
  writeFileSync(join(cwd, "fleet.yaml"), stringify({ area, cell: 0.5, tool: 0.25, obstacles: "none", robots }));
  await served(["serve", "--sync", "periodic"], { cwd });
  const { url, user, password } = resultOf(await runCli(["credentials", "cart", "--json"], { cwd }));
  spawnProcess(process.execPath, [EXAMPLE_ROBOT, url, "cart"], { env: { NATS_USER: user, NATS_PASSWORD: password } });

  const result = resultOf(await runCli(["start", "fleet.yaml", "--wait", "--json"], { cwd }));
  expect(result.floor.share).toBeGreaterThan(0.95);
  expect(result.robots[0]).toMatchObject({ name: "cart", status: "active" });
  expect(result.robots[0].sweptM2).toBeGreaterThan(0.5);
});
