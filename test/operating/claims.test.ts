import * as Effect from "effect/Effect";
import { expect, test } from "vitest";
import { openingMessages } from "../../libs/mission/opening/index.ts";
import { openMission } from "../../libs/nats/mission-log/index.ts";
import { addRobot, withStartLock, liveMissions, readMission, startMission } from "../../libs/nats/operator/index.ts";
import { commandSubject, decodeCommand } from "../../libs/robots/link/index.ts";
import { hosted } from "../link/fleet.ts";
import { launchOf, site, until } from "./site.ts";

const at = (x, y, yaw = 0) => ({ origin: { x, y, yaw } });
const namesOf = ({ spec }) => spec.robots.map(({ name }) => name);

test("of starts that race for a robot one wins, and default names never clash", async () => {
  const { broker } = await site();
  const clients = await Promise.all([1, 2, 3, 4].map(() => hosted(broker, [])));
  const named = await Promise.allSettled(
    clients.map(({ run }, index) => run(startMission(launchOf(["ada", `own${index}`], at(10 * index, 0))))),
  );
  const refusals = named.filter((each) => each.status === "rejected").map(({ reason }) => reason.message);
  expect(refusals).toEqual(Array(3).fill(expect.stringContaining("a robot is in one mission at a time")));

  const launch = { ...launchOf(["r1", "r2"], { speed: 1 }), defaultNames: true };
  launch.world.failures = [{ robot: "r2", afterMoves: 3 }];
  const started = await Promise.all(clients.map(({ run }) => run(startMission(launch))));
  expect(started.flatMap(namesOf).sort()).toEqual(["r1", "r2", "r3", "r4", "r5", "r6", "r7", "r8"]);
  for (const each of started) expect(each.world!.failures![0]!.robot).toBe(namesOf(each)[1]);
});

test("a robot is free again once it is withdrawn, or its mission has ended", async () => {
  const { run, start } = await site();
  const first = await start(launchOf(["ada", "bob"]));
  const second = await start(launchOf(["cy"], at(4, 0)));
  const add = (robot, x) => run(addRobot(second.mission, { robot, start: [x, 0], by: "tester" }));
  await expect(add("ada", 1)).rejects.toThrow(`it is in mission ${first.mission}`);
  await expect(add(undefined, 1)).rejects.toThrow("Give the new one's name");
  await first.order("RobotWithdrawn", { robot: "ada" });
  await add("ada", 1);
  await expect(add("bob", 2)).rejects.toThrow("one mission at a time");
  await first.order("MissionAborted");
  await add("bob", 2);
  expect([...(await second.state()).robotsByName.keys()]).toEqual(["cy", "ada", "bob"]);
});

test("a start that dies in its turn, with the mission half open, leaves no claim", async () => {
  const { broker, run, start } = await site();
  const doomed = await hosted(broker, []);
  const half = openingMessages(launchOf(["ada"]).spec, "wall").slice(0, 1);
  doomed.run(withStartLock(Effect.andThen(openMission("half", half), Effect.never))).catch(() => {});
  await until(async () => (await run(liveMissions)).length === 1);
  const starting = start(launchOf(["ada"]));
  await doomed.nats.close();
  expect(namesOf(await starting)).toEqual(["ada"]);
  expect((await run(readMission("half"))).why).toContain("its start was cut short");
});

test("real missions may touch but not overlap, and simulated ones take no ground", async () => {
  const { start } = await site();
  await start(launchOf(["sim"], { speed: 1 }));
  const first = await start(launchOf(["a"]));
  for (const place of [at(3.9, 3.9), at(0, 0), at(6, 1, Math.PI / 2)])
    await expect(start(launchOf(["b"], place))).rejects.toThrow(`overlaps that of mission ${first.mission}`);
  await start(launchOf(["b"], at(8, 0, Math.PI / 2)));
  // Turned by 45°, it clears the corner of the first area, though the boxes round the two do not.
  await start(launchOf(["c"], at(-2.1, -3.6, Math.PI / 4)));
  await start(launchOf(["sim2"], { speed: 1 }));
});

test("a simulated robot never takes the name of a real one that is connected", async () => {
  const { broker, start } = await site();
  const robot = await broker.connect();
  const modes = new Set();
  robot.subscribe(commandSubject("r1"), { callback: (_, m) => void modes.add(decodeCommand(m.string())["mode"]) });
  await robot.flush();
  const launch = launchOf(["r1", "r2"], { speed: 1 });
  await expect(start(launch)).rejects.toThrow("a real robot of that name is connected");
  expect(namesOf(await start({ ...launch, defaultNames: true }))).toEqual(["r2", "r3"]);
  expect([...modes]).toEqual(["end"]);
});
