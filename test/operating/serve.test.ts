import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { findBroker } from "../../libs/nats/local-server/index.ts";
import { commandSubject } from "../../libs/robots/link/index.ts";
import { query, resultOf } from "../e2e/record.ts";
import { testBroker } from "../support/broker.ts";
import { runCli, spawnCli, tempFolder } from "../support/cli.ts";
import { spawnProcess } from "../support/process.ts";
import { until } from "./site.ts";

const ROBOT = fileURLToPath(new URL("../../examples/robot.mjs", import.meta.url));

function operator() {
  const cwd = tempFolder();
  const options = { cwd, env: { HFLEET_OPERATOR: "Ada", HFLEET_PORT: "0" } };
  const data = join(cwd, ".hfleet");
  const spawn = (line: string) => spawnCli(line.split(" "), options);
  const text = (line: string) => runCli(line.split(" "), options);
  const sql = (statement: string, ...parameters) => query(data, statement, ...parameters);
  return {
    ...{ cwd, data, spawn, text, sql },
    json: async (line: string) => resultOf(await text(`${line} --json`)),
    async refused(line: string, why: string) {
      expect(await text(line)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(why) });
    },
    async serve() {
      const serve = spawn("serve");
      await serve.waitFor(/"Started"/);
      return serve;
    },
    recorded: (mission: string, type: string) =>
      until(() => sql("select 1 from events where mission = ? and type = ?", mission, type)[0]),
  };
}

test("an operator steers two missions at once, and each order is recorded with who gave it", async () => {
  const { cwd, serve, json, text, refused, sql, recorded } = operator();
  const standing = await serve();
  writeFileSync(
    join(cwd, "hall.yaml"),
    `{area: {width: 5, height: 5}, cell: 0.5, robots: [{name: ada, start: [0, 0]}, {name: bob, start: [4, 4]}],
      keepOut: [{name: spill, from: [2, 2], to: [2, 2]}]}`,
  );
  const [hall, yard] = await Promise.all([json("start hall.yaml"), json("start 16x16 --speed 0.2 --name yard")]);
  expect([hall.simulated, yard.simulated]).toEqual([false, true]);
  await refused("pause", `2 missions are live. Which one: `);

  expect((await json("stop --all --by Grace")).given).toHaveLength(2);
  const { url, credentials } = (await findBroker(join(cwd, ".hfleet")))!;
  const env = { NATS_USER: credentials.user, NATS_PASSWORD: credentials.pass };
  for (const name of ["ada", "bob", "cy"]) spawnProcess(process.execPath, [ROBOT, url, name], { env });
  await json("stop bob");
  await json("add cy --start 4,0 --mission hall");
  await json("keep-out door --from 0,4 --to 1,4 --mission hall");
  await json("lift spill --mission hall");
  const { stdout } = await text("status");
  expect(stdout).toMatch(/\(hall\): paused[^]*bob is stopped at \(4,4\).*\n.*hfleet release bob/);
  expect(stdout).toMatch(/Keep-out door: \(0,4\) to \(1,4\), by Ada/);
  expect(stdout).toMatch(/\(yard\): paused/);
  await json("release bob");
  await json("withdraw r2");
  await json("resume hall");
  await recorded(hall.mission, "MissionCompleted");
  expect((await json("release --all")).given).toMatchObject([{ mission: yard.mission }]);
  await json("abort");
  await recorded(yard.mission, "MissionAborted");

  const orders = (mission) =>
    sql(
      "select type || ' ' || (data ->> 'by') as it from events where mission = ? and source like 'operator/%' and source != 'operator/start' order by seq",
      mission,
    ).map(({ it }) => it);
  expect(orders(hall.mission)).toEqual([
    "MissionPaused Grace",
    ...["RobotStopped", "RobotAdded", "KeepOutAdded", "KeepOutLifted", "RobotReleased", "MissionResumed"].map(
      (type) => `${type} Ada`,
    ),
  ]);
  expect(orders(yard.mission)).toEqual([
    "MissionPaused Grace",
    ...["RobotWithdrawn Ada", "MissionResumed Ada", "MissionAborted Ada"],
  ]);

  standing.child.kill("SIGTERM");
  expect((await standing.exited).code).toBe(0);
  expect(await json(`status ${hall.mission}`)).toMatchObject({ status: "completed", covered: 23, waits: [] });
  expect(await json(`audit ${hall.mission}`)).toMatchObject({ ok: true });
  await refused("stop --all", "no broker is running on this data folder");
});

test("serve carries on a simulated mission after kill -9 and the loss of the broker's files", async () => {
  const { data, serve, json, recorded } = operator();
  const first = await serve();
  const { mission } = await json("start 6x6 --robots 2 --speed 10");
  await recorded(mission, "MoveDispatched");
  await until(() => existsSync(join(data, "served/runs", `${mission}.json`)));
  first.signalGroup("SIGKILL");
  await until(async () => (await findBroker(data)) === undefined);
  rmSync(join(data, "jetstream"), { recursive: true });

  await serve();
  await recorded(mission, "LogRestored");
  await recorded(mission, "MissionCompleted");
  await until(() => readdirSync(join(data, "served/runs")).length === 0);
  const next = await json("start 4x4 --robots 1 --speed max --wait");
  expect(next).toMatchObject({ status: "completed", covered: 16, robots: [{ name: "r1" }] });
});

test("a live run takes orders, and resume finishes one that was interrupted while paused", async () => {
  const { spawn, json, refused } = operator();
  const run = spawn("run 16x16 --speed 0.2");
  await run.waitFor(/Running mission/);
  await refused("start 4x4", "an hfleet run is using it");
  await json("pause");
  await run.waitFor(/Paused by Ada/);
  expect(await json("resume")).toMatchObject({ event: { type: "MissionResumed", by: "Ada" } });
  await refused("resume", "not paused");
  await json("pause");
  run.child.kill("SIGINT");
  await run.exited;
  expect(await json("resume --speed max")).toMatchObject({ status: "completed", covered: 256 });
});

test("a run on a shared broker keeps off the name of a real robot", async () => {
  const broker = await testBroker();
  const robot = await broker.connect();
  robot.subscribe(commandSubject("r1"), { callback: () => {} });
  await robot.flush();
  const result = await operator().json(`run 4x4 --robots 2 --speed max --nats ${broker.urlWithCredentials}`);
  expect(result).toMatchObject({ status: "completed", robots: [{ name: "r2" }, { name: "r3" }] });
});

test("a service tells health from readiness, counts in metrics, logs JSON and stops cleanly", async () => {
  const broker = await testBroker();
  const service = spawnCli(["service", "dispatch", "--health-port", "0", "--nats", broker.urlWithCredentials]);
  const [, port] = await service.waitFor(/"port":(\d+)/);
  const get = (path: string) => fetch(`http://127.0.0.1:${port}${path}`);
  await until(async () => (await get("/readyz")).ok);
  expect(await (await get("/metrics")).text()).toMatch(/^# TYPE hfleet_events_total counter$[^]*^hfleet_ready 1$/m);

  await broker.stop();
  await until(async () => (await get("/readyz")).status === 503);
  expect(await (await get("/readyz")).json()).toEqual({ ready: false, troubles: ["The broker is out of reach."] });
  expect((await get("/healthz")).status).toBe(200);

  service.child.kill("SIGTERM");
  const { code, stderr } = await service.exited;
  expect(code).toBe(0);
  const lines = stderr
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  for (const line of lines) expect(line).toMatchObject({ time: expect.any(String), service: "dispatch" });
});
