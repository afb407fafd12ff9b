import { expect, test } from "vitest";
import { databaseIn } from "../../libs/storage/record/index.ts";
import { testBroker } from "../support/broker.ts";
import { spawnCli } from "../support/cli.ts";
import { DECIDING, instantRobots, readRecord, SOUND, soundness, startProcess, until } from "../support/services-rig.ts";
import { tempFolder } from "../support/temp-folder.ts";

const DECIDERS = ["obstacle-registry", "planner", "dispatch", "coordinator"];

test("a mission survives kill -9 of each service in turn, and copies that are frozen and woken later", async () => {
  const [broker, data, robots] = [await testBroker(), tempFolder(), instantRobots(0)];
  const env = { HFLEET_NATS: broker.urlWithCredentials, HFLEET_DATA: data };
  const services = new Map();
  const start = (name) => {
    services.set(name, spawnCli(["service", name], { env }));
    return services.get(name).waitFor(/Following the mission/);
  };
  const signalDeciders = (signal) => DECIDERS.forEach((name) => services.get(name).child.kill(signal));
  let moves = 0;
  const driveOn = () => {
    robots.allow((moves += 5));
    return robots.stoodStill("m");
  };
  await (await startProcess(broker, [robots.service])).open("m");
  await Promise.all([...DECIDERS, "recorder"].map(start));

  for (const [name, service] of [...services]) {
    await driveOn();
    service.child.kill("SIGKILL");
    await service.exited;
    await start(name);
  }

  const driving = driveOn();
  signalDeciders("SIGSTOP");
  let copies;
  try {
    copies = await startProcess(broker, DECIDING);
    await driving;
    await driveOn();
  } finally {
    signalDeciders("SIGCONT");
  }
  await driveOn();
  await copies.stop();
  robots.allow();

  const file = databaseIn(data);
  await until(() => readRecord(file, (reader) => reader.find("m")?.status === "completed"));
  expect(soundness(file, "m")).toEqual(SOUND);
});
