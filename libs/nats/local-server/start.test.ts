import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { jetstream, jetstreamManager } from "@nats-io/jetstream";
import { connect } from "@nats-io/transport-node";
import * as Effect from "effect/Effect";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { testBroker } from "../../../test/support/broker.ts";
import { spawnProcess } from "../../../test/support/process.ts";
import { tempFolder } from "../../../test/support/temp-folder.ts";
import { InputError } from "../../core/input-error/index.ts";
import { findBroker, scopedBroker } from "./index.ts";
import { factsOf } from "./processes.ts";

const logOf = (dataDir) => readFileSync(join(dataDir, "broker/nats.log"), "utf8");

test("listens on loopback, refuses strangers, and keeps its credentials private", async () => {
  const { url, dataDir } = await testBroker();
  expect(logOf(dataDir).match(/Listening for .*/g)).toEqual([`Listening for client connections on ${url.slice(7)}`]);
  expect(url).toMatch(/^nats:\/\/127\.0\.0\.1:\d+$/);
  await expect(connect({ servers: url })).rejects.toThrow(/authorization/i);
  for (const name of readdirSync(join(dataDir, "broker"))) {
    expect(statSync(join(dataDir, "broker", name)).mode & 0o777).toBe(0o600);
  }
});

test("comes back with the same port, credentials and messages, whatever the folder is called", async () => {
  const dataDir = join(tempFolder(), `Zoë's "lab" $HOME \\b #1 \u0001\b`);
  const first = await testBroker({ dataDir, syncAlways: true });
  const before = await first.connect();
  await (await jetstreamManager(before)).streams.add({ name: "log", subjects: ["log"] });
  await jetstream(before).publish("log", "kept");
  await before.close();
  process.kill(first.pid, "SIGKILL");
  expect(await first.exited).toEqual({ code: null, signal: "SIGKILL" });

  const second = await testBroker({ dataDir });
  expect([second.url, second.credentials]).toEqual([first.url, first.credentials]);
  const { streams } = await jetstreamManager(await second.connect());
  expect((await streams.getMessage("log", { seq: 1 })).string()).toBe("kept");
  expect(readdirSync(dataDir).sort()).toEqual(["broker", "jetstream"]);
});

test("moves to another port when its own has been taken", async () => {
  const first = await testBroker();
  await first.stop();
  const squatter = createServer();
  await new Promise((resolve) => squatter.listen(Number(new URL(first.url).port), "127.0.0.1", resolve));
  onTestFinished(() => void squatter.close());
  const second = await testBroker({ dataDir: first.dataDir });
  expect(second.url).not.toBe(first.url);
  expect(second.credentials).toEqual(first.credentials);
});

test("holds a further user to its subjects, and an empty list allows none", async () => {
  const robot = { user: "r1", pass: 'a"$b', publish: ["pose.r1"], subscribe: [] };
  const broker = await testBroker({ users: [robot] });
  const [own, limited] = [await broker.connect(), await broker.connect(robot)];
  const poses = own.subscribe("pose.*", { max: 1 });
  await own.flush();
  limited.publish("pose.r2");
  limited.publish("pose.r1");
  expect((await poses[Symbol.asyncIterator]().next()).value.subject).toBe("pose.r1");
  await expect(limited.subscribe("pose.r1")[Symbol.asyncIterator]().next()).rejects.toThrow(/permissions/i);
});

test("of several starts on one folder, one wins", async () => {
  const dataDir = tempFolder();
  const starts = await Promise.allSettled([1, 2, 3].map(() => testBroker({ dataDir })));
  expect(starts.map((start) => start.reason?.reason ?? "won").sort()).toEqual([
    "already-running",
    "already-running",
    "won",
  ]);
});

test("is found while it runs, and not through a copy of its folder", async () => {
  const { url, credentials, pid, dataDir, stop } = await testBroker();
  const copy = tempFolder();
  cpSync(dataDir, copy, { recursive: true });
  expect(await findBroker(dataDir)).toEqual({ url, credentials, pid });
  expect(await findBroker(copy)).toBeUndefined();
  expect(await findBroker(join(copy, "absent"))).toBeUndefined();
  await stop();
  expect(await findBroker(dataDir)).toBeUndefined();
});

test("starts afresh when its own file is damaged", async () => {
  const { dataDir, stop } = await testBroker();
  await stop();
  writeFileSync(join(dataDir, "broker/broker.json"), '{"port":');
  expect((await (await testBroker({ dataDir })).connect()).info.jetstream).toBe(true);
});

test("names the cause when it cannot start", async () => {
  const dataDir = tempFolder();
  writeFileSync(join(dataDir, "jetstream"), "");
  await expect(testBroker({ dataDir })).rejects.toThrow(/did not start: .*not a directory/);
  await expect(testBroker({ dataDir: join(dataDir, "jetstream") })).rejects.toThrow(InputError);
});

test("ends with its scope", async () => {
  const broker = await Effect.runPromise(Effect.scoped(scopedBroker({ dataDir: tempFolder() })));
  expect(await factsOf(broker.pid)).toBeUndefined();
});

describe("under another process", () => {
  async function owner() {
    const dataDir = tempFolder();
    const program = `
      import { startBroker } from "./start.ts";
      const { pid } = await startBroker({ dataDir: process.argv[1] });
      process.on("SIGINT", () => console.log("interrupted"));
      console.log("broker", pid, "ready");`;
    const cwd = fileURLToPath(new URL(".", import.meta.url));
    const args = ["--import", "tsx", "--input-type=module", "-e", program, dataDir];
    const running = spawnProcess(process.execPath, args, { cwd, env: { FORCE_COLOR: "0" } });
    return { ...running, dataDir, brokerPid: Number((await running.waitFor(/broker (\d+) ready/))[1]) };
  }

  test("outlasts a Ctrl-C to the group, and shuts down in order after kill -9 of its owner", async () => {
    const { dataDir, brokerPid, child, signalGroup, waitFor } = await owner();
    signalGroup("SIGINT");
    await waitFor(/interrupted/);
    const { url, credentials } = await findBroker(dataDir);
    await (await connect({ servers: url, ...credentials })).close();
    expect(logOf(dataDir)).not.toMatch(/Shutdown/);

    child.kill("SIGKILL");
    await vi.waitFor(async () => expect((await factsOf(brokerPid))?.commandLine ?? "").toBe(""), 30_000);
    expect(logOf(dataDir)).toMatch(/JetStream Shutdown/);
  });

  test("can be started again straight after kill -9 of its owner", async () => {
    const { dataDir, signalGroup, exited } = await owner();
    const { url } = await findBroker(dataDir);
    signalGroup("SIGKILL");
    await exited;
    expect(await findBroker(dataDir)).toBeUndefined();
    expect((await testBroker({ dataDir })).url).toBe(url);
  });
});
