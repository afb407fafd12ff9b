import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { jetstreamManager } from "@nats-io/jetstream";
import { connect, createInbox } from "@nats-io/transport-node";
import { expect, test, vi } from "vitest";
import { changeAccess } from "../../libs/nats/local-server/index.ts";
import { commandSubject, reportSubject } from "../../libs/robots/link/index.ts";
import { query, resultOf } from "../e2e/record.ts";
import { testBroker } from "../support/broker.ts";
import { runCli, spawnCli, tempFolder } from "../support/cli.ts";
import { spawnProcess } from "../support/process.ts";
import { connectAs, PATIENTLY, ROOT, shippedFiles, startSingle } from "./shipped-broker.ts";

const LOG = "hfleet.log.m.1";
const ODD_NAMES = ["*", ">", "r2.report", "hfleet", 'Ünï "$x"\n'];

/** The subjects that reach a subscription. */
function listen(nats, subject) {
  const heard = [];
  nats.subscribe(subject, { callback: (error, message) => void (error ?? heard.push(message.subject)) });
  return heard;
}

async function expectConfined(url, servicesLogin, robots) {
  const services = await connectAs(url, servicesLogin);
  const { streams } = await jetstreamManager(services);
  await streams.add({ name: "log", subjects: [LOG] });
  for (const name of ["r1", ...ODD_NAMES]) {
    const robot = await connectAs(url, robots.get(name));
    const all = services.subscribe(">", { callback: (_, { subject }) => void said.push(subject) });
    const said = [];
    await services.flush();
    const [own, inbox] = [commandSubject(name), createInbox()];
    const others = [commandSubject("r2"), reportSubject("r2"), "hfleet.robot.*.command", LOG, inbox, ">"];
    const heard = [own, ...others].map((subject) => listen(robot, subject));
    const api = ["$JS.API.INFO", "$JS.API.STREAM.DELETE.log", "$JS.API.CONSUMER.CREATE.log"];
    for (const subject of [reportSubject("r2"), commandSubject("r2"), own, LOG, "hfleet.turn", ...api])
      robot.publish(subject, "{}", { reply: own });
    robot.publish(reportSubject(name), "{}", { reply: LOG });
    await robot.flush();
    await services.flush();
    expect(said, name).toEqual([reportSubject(name)]);
    all.unsubscribe();

    for (const subject of [commandSubject("r2"), reportSubject("r2"), inbox, own]) services.publish(subject);
    await services.flush();
    await robot.flush();
    expect(heard, name).toEqual([[own], ...others.map(() => [])]);
  }
  expect((await streams.info("log")).state).toMatchObject({ messages: 0, consumer_count: 0 });
  for (const login of [{}, { user: robots.get("r2").user, pass: robots.get("r1").pass }])
    await expect(connect({ servers: url, ...login })).rejects.toThrow(/authorization/i);
}

test("on the shipped broker, a robot of any name reaches its own two subjects and nothing else", async () => {
  const shipped = await shippedFiles("r1", "r2", ...ODD_NAMES);
  const { address, monitor } = await startSingle(shipped);
  expect([address, monitor]).toEqual(Array(2).fill(expect.stringMatching(/^127\.0\.0\.1:/)));
  await expectConfined(address, shipped.services, shipped.robots);
  expect(statSync(shipped.users).mode & 0o777).toBe(0o600);
});

test("so does one on the local broker, whether its credentials came before the start or after it", async () => {
  const dataDir = tempFolder();
  await changeAccess({ dataDir }, { grant: "r1" });
  const broker = await testBroker({ dataDir, syncAlways: true });
  await Promise.all(ODD_NAMES.map((grant) => changeAccess({ dataDir }, { grant })));
  const { robots } = await changeAccess({ dataDir }, { grant: "r2" });
  await expectConfined(broker.url, broker.credentials, robots);
});

test("the shipped broker does not start without users, and one who is added without permissions has none", async () => {
  const shipped = await shippedFiles();
  writeFileSync(shipped.users, JSON.stringify({ USERS: [{ user: "guest", password: "guest" }] }));
  const guest = await connectAs((await startSingle(shipped)).address, { user: "guest", pass: "guest" });
  await expect(guest.request("$JS.API.INFO")).rejects.toThrow(/permissions violation/i);
  writeFileSync(shipped.users, "{}");
  await expect(startSingle(shipped)).rejects.toThrow(/USERS/);
});

test("two robots with what hfleet credentials prints complete a mission on the shipped broker", async () => {
  const shipped = await shippedFiles();
  const server = await startSingle(shipped);
  const data = tempFolder();
  const env = { HFLEET_NATS: server.address, HFLEET_NATS_USERS: shipped.users, HFLEET_DATA: data };
  const serve = spawnCli(["serve"], { env });
  const names = ["r1", "r2"];
  const printed = await Promise.all(names.map((name) => runCli(["credentials", name], { env })));
  server.child.kill("SIGHUP");
  await server.waitFor(/Reloaded server configuration/);
  names.forEach((name, index) => {
    const lines = printed[index].stdout.trim().split("\n");
    const login = Object.fromEntries(lines.map((line) => line.split("=")));
    spawnProcess(process.execPath, [join(ROOT, "examples/robot.mjs"), server.address, name, "2,1"], { env: login });
  });
  await serve.waitFor(/Started/);
  const start = ["start", "4x4", "--real", "--cell", "0.5", "--robots", "2", "--wait", "--json"];
  expect(resultOf(await runCli(start, { env }))).toMatchObject({ status: "completed", covered: 15, holes: 1 });
  await vi.waitUntil(() => query(data, "select 1 from events where type = 'MissionCompleted'")[0], PATIENTLY);
});

test("hfleet credentials gives the same login again, and revoking it cuts the robot off", async () => {
  const { dataDir, url } = await testBroker();
  const credentials = (...words) => runCli(["credentials", ...words, "--data", dataDir, "--json"]);
  const { user, password: pass, ...rest } = resultOf(await credentials("dock 2"));
  expect(rest).toEqual({ robot: "dock 2", url });
  expect((await changeAccess({ dataDir }, { grant: "dock 2" })).robots).toEqual(new Map([["dock 2", { user, pass }]]));
  const robot = await connect({ servers: url, user, pass, reconnect: false });
  resultOf(await credentials("dock 2", "--revoke"));
  await robot.closed();
  await expect(connect({ servers: url, user, pass })).rejects.toThrow(/authorization/i);
  expect(await credentials("dock 2", "--revoke")).toMatchObject({ code: 2 });
});

test("a file that is no users file is left alone, and not quoted", async () => {
  const file = join(tempFolder(), "nats.conf");
  for (const text of ["password: sesame", "null", '{"USERS":[null]}', '{"USERS":[],"port":1}']) {
    writeFileSync(file, text);
    const error = await changeAccess({ file }, { grant: "r1" }).catch((error) => error);
    expect(error.message).toMatch(/not a users file/);
    expect(error.message).not.toContain("sesame");
    expect(readFileSync(file, "utf8")).toBe(text);
  }
});
