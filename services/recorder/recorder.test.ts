import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { giveOrder, listStreams, restoreStream } from "../../libs/nats/mission-log/index.ts";
import { openWriter } from "../../libs/storage/record/index.ts";
import { testBroker } from "../../test/support/broker.ts";
import {
  DECIDING,
  instantRobots,
  newDatabase,
  readRecord,
  SOUND,
  soundness,
  startProcess,
  until,
} from "../../test/support/services-rig.ts";
import { tempFolder } from "../../test/support/temp-folder.ts";
import { recorder } from "./index.ts";

const rowsOf = (file) => readRecord(file, (reader) => [...reader.rows("m")]);
const entriesOf = (file) => readRecord(file, (reader) => [...reader.entries("m")]);
const movesIn = (file) => entriesOf(file).filter(({ event }) => event.step > 0).length;
const streamsOf = (broker) => join(broker.dataDir, "jetstream");

/** A mission that stands still after 20 recorded moves. */
async function underWay(copies = 1) {
  const [broker, file, robots] = [await testBroker(), newDatabase(), instantRobots(20)];
  const recorders = [];
  while (recorders.length < copies) recorders.push(await startProcess(broker, [recorder({ file })]));
  const fleet = await startProcess(broker, [...DECIDING, robots.service]);
  await fleet.open("m");
  await until(() => movesIn(file) >= 20);
  return { broker, file, robots, fleet, recording: recorders[0] };
}

async function restart(broker, meanwhile) {
  await broker.stop();
  meanwhile();
  return testBroker({ dataDir: broker.dataDir });
}

test("with the database locked the recorder waits, says so, keeps the stream, and catches up", async () => {
  const [broker, file] = [await testBroker(), newDatabase()];
  const all = await startProcess(broker, [recorder({ file, lingerMs: 0 }), ...DECIDING, instantRobots().service]);
  const other = new Database(file).exec("begin immediate");
  await all.open("m");
  await all.said(/The mission has ended/);
  await all.said(/The recorder waits.*events\.db: the database is locked/);
  expect(all.host.troubles().join()).toMatch(/locked/);
  expect(await all.run(listStreams)).toHaveLength(1);
  other.close();
  await all.recorded("m");
  expect(soundness(file, "m")).toEqual(SOUND);
  expect(all.host.troubles()).toEqual([]);
  await all.said(/has caught up/);
});

test("a finished mission's stream is removed, but not from under a reader", async () => {
  const [broker, file] = [await testBroker(), newDatabase()];
  const all = await startProcess(broker, [recorder({ file, lingerMs: 0 })]);
  const listed = async () => (await all.run(listStreams)).map(({ mission }) => mission).sort();
  for (const id of ["read", "unfinished", "unread"]) await all.open(id);
  await all.bus.jetstream.consumers.add("hfleet_read_1", { durable_name: "slow", ack_policy: "none" });
  for (const id of ["read", "unread"]) await all.run(giveOrder(id, { type: "MissionAborted", by: "ann" }));
  await until(async () => !(await listed()).includes("unread"));
  expect(await listed()).toEqual(["read", "unfinished"]);
  await all.bus.jetstream.consumers.delete("hfleet_read_1", "slow");
  await until(async () => (await listed()).length === 1);
  expect(await listed()).toEqual(["unfinished"]);
});

test.each([1, 2])(
  "when the broker's files are lost, %i recorders rebuild the stream, and robots are located first",
  async (copies) => {
    const { broker, file, robots, recording } = await underWay(copies);
    const before = rowsOf(file);
    await restart(broker, () => rmSync(streamsOf(broker), { recursive: true }));
    robots.allow();
    expect((await recording.recorded("m")).generation).toBeGreaterThan(1);
    expect(soundness(file, "m")).toEqual(SOUND);
    expect(rowsOf(file).slice(0, before.length)).toEqual(before);
    const types = entriesOf(file).map(({ event }) => event.type);
    const since = types.slice(types.lastIndexOf("LogRestored"));
    expect(since.slice(0, since.indexOf("RobotArrived")).filter((type) => type === "RobotLocated")).toHaveLength(4);
  },
);

test("a broker that comes back without its last messages is rebuilt from the record too", async () => {
  const { file, robots, recording, ...first } = await underWay();
  const older = join(tempFolder(), "older");
  const broker = await restart(first.broker, () => cpSync(streamsOf(first.broker), older, { recursive: true }));
  robots.allow(35);
  await until(() => movesIn(file) >= 35);
  const before = rowsOf(file);
  await restart(broker, () => {
    rmSync(streamsOf(broker), { recursive: true });
    cpSync(older, streamsOf(broker), { recursive: true });
  });
  await recording.said(/rebuilding/);
  await until(() => entriesOf(file).some(({ event }) => event.type === "RobotLocated"));
  await recording.run(giveOrder("m", { type: "MissionResumed", by: "ann" }));
  robots.allow();
  await recording.recorded("m");
  expect(soundness(file, "m")).toEqual(SOUND);
  expect(rowsOf(file).slice(0, before.length)).toEqual(before);
});

test("a rebuild that was cut short is not acted on, and is done again", async () => {
  const { broker, file, robots, recording, fleet } = await underWay();
  await recording.stop();
  const writer = openWriter(file);
  writer.raiseGeneration("m", 2);
  writer.close();
  await fleet.run(restoreStream({ mission: "m", generation: 2 }, entriesOf(file).slice(0, 30)));
  await until(() => fleet.host.feeds().some(({ generation, reading }) => generation === 2 && !reading));
  expect(fleet.host.feeds()[0]).toMatchObject({ caughtUp: false, counts: { published: 0 } });
  robots.allow();
  const again = await startProcess(broker, [recorder({ file })]);
  expect((await again.recorded("m")).generation).toBe(3);
  expect(soundness(file, "m")).toEqual(SOUND);
  await again.stop();
  expect((await fleet.run(listStreams)).filter(({ generation }) => generation < 3)).toEqual([]);
});

test("a record that is deleted while in use is reported, and the stream is kept", async () => {
  const { file, robots, recording, fleet } = await underWay();
  rmSync(file);
  robots.allow();
  await expect(recording.recorded("m")).rejects.toThrow("moved or deleted");
  await recording.said(/The mission has ended/);
  await recording.stop();
  expect(await fleet.run(listStreams)).toHaveLength(1);
});

test("no stream is rebuilt from a record that has been altered", async () => {
  const { broker, file, recording, fleet } = await underWay();
  new Database(file).exec("update events set data = replace(data, 'tester', 'nobody') where seq = 1").close();
  await restart(broker, () => rmSync(streamsOf(broker), { recursive: true }));
  await expect(recording.recorded("m")).rejects.toThrow("do not match its digest");
  await until(() => fleet.bus.online);
  expect(await fleet.run(listStreams)).toEqual([]);
});
