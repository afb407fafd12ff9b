import { expect, test } from "vitest";
import { encodeMessage, FORMAT_VERSION } from "../../libs/mission/events/index.ts";
import { LOGIC_VERSION, upgradeMessage } from "../../libs/mission/state/index.ts";
import { giveOrder, logSubject, missionState } from "../../libs/nats/mission-log/index.ts";
import { liveMissions } from "../../libs/nats/operator/index.ts";
import { BEAT_MS, beatSubject, commandSubject } from "../../libs/robots/link/index.ts";
import { recorder } from "../../services/recorder/index.ts";
import { testBroker } from "../support/broker.ts";
import { cleanUp } from "../support/clean-up.ts";
import { begunUnder } from "../support/rough-mission.ts";
import {
  DECIDING,
  instantRobots,
  newDatabase,
  opening,
  readRecord,
  startProcess,
  until,
} from "../support/services-rig.ts";

test("a mission is not taken over while an older dispatch commands it, and a paused one stays paused", async () => {
  const [broker, file] = [await testBroker(), newDatabase()];
  const older = await startProcess(broker, [instantRobots().service]);
  let [beats, commands] = [0, 0];
  older.bus.nats.subscribe(commandSubject("r1"), { callback: () => void commands++ });
  const timer = setInterval(() => older.bus.nats.publish(beatSubject("m"), String(beats++)), BEAT_MS);
  cleanUp(() => clearInterval(timer));
  await older.open(
    "m",
    opening().map((message) => begunUnder(LOGIC_VERSION - 1, message)),
  );
  await older.run(giveOrder("m", { type: "MissionPaused", by: "ann" }));

  const newer = await startProcess(broker, [recorder({ file }), ...DECIDING]);
  await newer.said(/An older dispatch commands this mission/);
  // Half as many again as the new dispatch waits for.
  const enough = beats + 12;
  await until(() => beats >= enough);
  expect([(await newer.run(missionState("m"))).upgradedTo, commands]).toEqual([undefined, 0]);

  clearInterval(timer);
  await until(() => commands > 0);
  expect(await newer.run(missionState("m"))).toMatchObject({
    upgradedTo: LOGIC_VERSION,
    paused: true,
    counts: { moves: 0 },
  });
  await newer.run(giveOrder("m", { type: "MissionResumed", by: "ann" }));
  expect(await newer.recorded("m")).toMatchObject({ status: "completed", logic: LOGIC_VERSION - 1 });
});

test("services and operators stop reading a mission that a newer format has taken over, and record none of it", async () => {
  const [broker, file] = [await testBroker(), newDatabase()];
  const robots = instantRobots(5);
  const all = await startProcess(broker, [recorder({ file }), ...DECIDING, robots.service]);
  await all.open("m");
  await robots.stoodStill("m");
  const upgrade = upgradeMessage(LOGIC_VERSION + 1);
  const text = encodeMessage({ ...upgrade, event: { ...upgrade.event, format: FORMAT_VERSION + 1 } });
  all.bus.nats.publish(logSubject({ mission: "m", generation: 1 }), text);
  const why = /a newer hfleet has taken the mission over .*Upgrade hfleet/;
  await expect(all.run(all.host.failure)).rejects.toThrow(why);
  await expect(all.run(missionState("m"))).rejects.toThrow(why);
  await expect(all.run(liveMissions)).rejects.toThrow(why);
  await expect(all.run(giveOrder("m", { type: "MissionPaused", by: "ann" }))).rejects.toThrow(
    /may yet take effect.*Upgrade hfleet/,
  );
  await all.stop();
  const types = readRecord(file, (reader) => Array.from(reader.rows("m"), ({ type }) => type));
  expect(types).toContain("RobotArrived");
  expect(types).not.toContain("MissionUpgraded");
});
