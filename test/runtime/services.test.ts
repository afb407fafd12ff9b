import * as Effect from "effect/Effect";
import { expect, test } from "vitest";
import { encodeMessage } from "../../libs/mission/events/index.ts";
import {
  followMission,
  giveOrder,
  giveOrderThrough,
  logSubject,
  missionState,
} from "../../libs/nats/mission-log/index.ts";
import { serveEndpoints } from "../../libs/nats/service-host/index.ts";
import { coordinator } from "../../services/coordinator/index.ts";
import { dispatch } from "../../services/dispatch/index.ts";
import { obstacleRegistry } from "../../services/obstacle-registry/index.ts";
import { planner } from "../../services/planner/index.ts";
import { recorder } from "../../services/recorder/index.ts";
import { testBroker } from "../support/broker.ts";
import {
  DECIDING,
  FREE_CELLS,
  instantRobots,
  newDatabase,
  opening,
  readRecord,
  SOUND,
  soundness,
  startProcess,
  until,
} from "../support/services-rig.ts";

const subjectOf = (mission) => logSubject({ mission, generation: 1 });

test("missions that were there first and that come later all finish, and are then let go", async () => {
  const [broker, file] = [await testBroker(), newDatabase()];
  const operator = await startProcess(broker);
  await operator.open("early");
  const all = await startProcess(broker, [recorder({ file }), ...DECIDING, instantRobots().service]);
  await operator.open("late");
  for (const id of ["early", "late"]) {
    expect(await all.recorded(id)).toMatchObject({ status: "completed", generation: 1 });
    expect(soundness(file, id)).toEqual(SOUND);
  }
  expect(all.host.feeds()).toEqual([]);
  expect(all.host.counts).toMatchObject({ setAside: 0, failures: 0 });
});

test("planners by shard and by name share the robots, each service on a connection of its own", async () => {
  const broker = await testBroker();
  const planners = [{ shard: { index: 1, count: 2 } }, { robots: ["r2"] }, { robots: ["r4"] }].map(planner);
  const services = [...planners, obstacleRegistry, dispatch, coordinator, instantRobots().service];
  const processes = await Promise.all(services.map((service) => startProcess(broker, [service])));
  await processes[0].open("m");
  const plans = { r1: 0, r2: 0, r3: 0, r4: 0 };
  const onEntry = (_, { source }) => source.startsWith("planner/") && plans[source.slice(8)]++;
  const state = await processes[0].run(followMission("m", { onEntry }));
  expect(state.counts.covered).toBe(FREE_CELLS);
  const firstSends = ({ host: { counts } }) => counts.published - counts.resent;
  await until(() => firstSends(processes[0]) >= plans.r1 + plans.r3);
  expect(firstSends(processes[0])).toBeLessThan(plans.r1 + plans.r3 + plans.r2);
});

test("two copies of every service, recorder included, leave each event once", async () => {
  const [broker, file] = [await testBroker(), newDatabase()];
  const copy = () => startProcess(broker, [recorder({ file }), ...DECIDING, instantRobots().service]);
  const copies = [await copy(), await copy()];
  await copies[0].open("m");
  await Promise.all(copies.map((each) => each.recorded("m")));
  expect(copies[0].host.counts.repeats).toBeGreaterThan(0);
  expect(soundness(file, "m")).toEqual(SOUND);
  expect(copies.flatMap(({ logs }) => logs).join()).not.toMatch(/differs|rebuilding/);
});

test("restarted services publish nothing that the log has", async () => {
  const [broker, file, robots] = [await testBroker(), newDatabase(), instantRobots(20)];
  await startProcess(broker, [robots.service]);
  const before = await startProcess(broker, [recorder({ file }), ...DECIDING]);
  await before.open("m");
  await robots.stoodStill("m");
  await before.stop();
  robots.allow();
  const after = await startProcess(broker, [recorder({ file }), ...DECIDING]);
  await after.recorded("m");
  expect(soundness(file, "m")).toEqual(SOUND);
  expect(after.host.counts.repeats).toBe(0);
});

test("services outlive a broker that is killed, and are not ready while it is away", async () => {
  const [broker, file, robots] = [await testBroker(), newDatabase(), instantRobots(20)];
  const all = await startProcess(broker, [recorder({ file }), ...DECIDING, robots.service]);
  const port = await all.run(serveEndpoints({ port: 0 }, () => all.host));
  const get = (path) => fetch(`http://127.0.0.1:${port}${path}`);
  await all.open("m");
  await robots.stoodStill("m");
  expect((await get("/readyz")).status).toBe(200);
  robots.allow(40);
  process.kill(broker.pid, "SIGKILL");
  await broker.exited;
  await until(() => !all.bus.online);
  expect(await (await get("/readyz")).json()).toMatchObject({
    troubles: expect.arrayContaining(["The broker is out of reach."]),
  });
  expect((await get("/healthz")).status).toBe(200);
  await testBroker({ dataDir: broker.dataDir });
  robots.allow();
  const { events } = await all.recorded("m");
  expect(soundness(file, "m")).toEqual(SOUND);
  const metrics = await (await get("/metrics")).text();
  expect(Number(/^hfleet_events_total (\d+)$/m.exec(metrics)[1])).toBeGreaterThanOrEqual(events);
  expect(metrics).toMatch(/^hfleet_unrecorded_events 0$/m);
  expect(metrics).toMatch(/^process_resident_memory_bytes \d+$/m);
});

test("a message that is lost on its way is sent again", async () => {
  const [broker, file] = [await testBroker(), newDatabase()];
  const all = await startProcess(broker, [recorder({ file }), ...DECIDING, instantRobots().service]);
  const publish = all.bus.nats.publish.bind(all.bus.nats);
  let dispatched = 0;
  all.bus.nats.publish = (subject, body, options) => {
    if (!String(body).includes("MoveDispatched") || ++dispatched !== 10) publish(subject, body, options);
  };
  await all.open("m");
  await all.recorded("m");
  expect(all.host.counts.resent).toBeGreaterThan(0);
  expect(soundness(file, "m")).toEqual(SOUND);
});

test("malformed and refused messages are set aside, repeats are dropped, and the mission goes on", async () => {
  const [broker, file, robots] = [await testBroker(), newDatabase(), instantRobots(10)];
  const all = await startProcess(broker, [recorder({ file }), ...DECIDING, robots.service]);
  await all.open("m");
  await robots.stoodStill("m");
  const bad = [
    "",
    new Uint8Array([0xff, 0, 0xfe]),
    "null",
    '{"version":2}',
    "[".repeat(100_000),
    encodeMessage({ source: "operator/x", position: 1, cause: 0, event: { type: "MissionCompleted" } }),
    encodeMessage({
      source: "operator/y",
      position: 1,
      cause: 0,
      event: { type: "RobotStopped", robot: "r9", by: "" },
    }),
  ];
  for (const body of [...bad, ...opening().map(encodeMessage)]) all.bus.nats.publish(subjectOf("m"), body);
  robots.allow();
  await all.recorded("m");
  expect(soundness(file, "m")).toEqual(SOUND);
  const setAside = readRecord(file, (reader) => reader.setAside("m"));
  expect(setAside).toHaveLength(bad.length);
  expect(setAside.at(-1).why).toBe('the mission has no robot "r9"');
  expect(setAside[4].body).toHaveLength(2000);
  expect(all.logs.filter((line) => line.includes("set aside"))).toHaveLength(bad.length);
});

test("an order is admitted, or refused with the reason", async () => {
  const operator = await startProcess(await testBroker());
  const order = (event, id = "m") => operator.run(giveOrder(id, { by: "ann", ...event }));
  await operator.open("m");
  await expect(operator.open("m")).rejects.toThrow("the mission exists already");
  await expect(operator.open("a.b")).rejects.toThrow("a mission's id");
  expect(await order({ type: "MissionPaused" })).toMatchObject({ seq: 3, event: { by: "ann" } });
  expect((await operator.run(missionState("m"))).paused).toBe(true);
  await expect(order({ type: "KeepOutLifted", zone: "dock" })).rejects.toThrow('there is no keep-out zone "dock"');
  await expect(order({ type: "RobotStopped", robot: "" })).rejects.toThrow("event.robot");
  await expect(order({ type: "MissionPaused" }, "other")).rejects.toThrow('no mission "other"');
  expect(await order({ type: "MissionAborted" })).toMatchObject({ seq: 4 });
  await expect(order({ type: "MissionResumed" })).rejects.toThrow("the mission has ended (aborted)");
});

test("a process that follows a mission gives orders without reading it again", async () => {
  const all = await startProcess(await testBroker(), [obstacleRegistry]);
  await all.open("m");
  const feed = await until(() => all.host.feeds()[0]);
  const order = (event) => all.run(giveOrderThrough(feed, { by: "ann", ...event }));
  await expect(order({ type: "RobotStopped", robot: "r9" })).rejects.toThrow('no robot "r9"');
  expect(await order({ type: "MissionAborted" })).toMatchObject({ seq: 3 });
  await expect(order({ type: "MissionPaused" })).rejects.toThrow("the mission has ended (aborted)");
});

test("a mission under another logic is recorded but not decided, and the log says so", async () => {
  const [broker, file] = [await testBroker(), newDatabase()];
  const all = await startProcess(broker, [recorder({ file }), ...DECIDING]);
  const robots = await startProcess(broker, [instantRobots().service]);
  const [created, ...rest] = opening();
  await all.open("m", [{ ...created, event: { ...created.event, logic: 999 } }, ...rest]);
  await until(() => robots.host.counts.events === 6);
  await all.run(giveOrder("m", { type: "MissionAborted", by: "ann" }));
  expect(await all.recorded("m")).toMatchObject({ status: "aborted", logic: 999, events: 7 });
  expect(all.logs.filter((line) => line.includes("under logic 999"))).toHaveLength(DECIDING.length);
});

test("a service that throws over one mission is reported, and the other missions finish", async () => {
  const [broker, file] = [await testBroker(), newDatabase()];
  const onEntry = (mission) => (_, entry) => {
    if (mission === "bad" && entry.seq === 9) throw new Error("a flaw");
  };
  const flawed = Effect.succeed({ name: "flawed", attach: ({ mission }) => ({ onEntry: onEntry(mission) }) });
  const all = await startProcess(broker, [recorder({ file }), ...DECIDING, instantRobots().service, flawed]);
  await all.open("bad");
  await expect(all.run(all.host.failure)).rejects.toThrow("Mission bad: a flaw");
  await all.open("good");
  expect((await all.recorded("good")).status).toBe("completed");
});

test.each([
  ["timer", ({ clock }, act) => clock.after(0, act)],
  [
    "subscription",
    ({ pubSub }, act) => {
      pubSub.subscribe("hfleet.beat.bad", act);
    },
  ],
])("an error in a service's %s ends the work on its mission alone", async (_, start) => {
  const attach = (mission) => {
    if (mission.mission === "bad")
      start(mission, () => {
        throw new Error("a flaw");
      });
    return { onEntry() {} };
  };
  const [broker, file] = [await testBroker(), newDatabase()];
  const robots = instantRobots(0);
  const flawed = Effect.succeed({ name: "flawed", attach });
  const all = await startProcess(broker, [recorder({ file }), ...DECIDING, robots.service, flawed]);
  await all.open("bad");
  await expect(all.run(all.host.failure)).rejects.toThrow("Mission bad: a flaw");
  robots.allow();
  await all.open("good");
  expect((await all.recorded("good")).status).toBe("completed");
});
