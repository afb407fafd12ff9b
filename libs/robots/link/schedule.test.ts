import { expect, test } from "vitest";
import { Rig, scatteredWorld } from "../../../test/support/link-rig.ts";
import { MissionLog } from "../../mission/state/index.ts";
import { CommandSchedule } from "./index.ts";

const MISSION = { id: "m", generation: 1 };

test("the commands that are noted as changed are those that a look at every robot finds", () => {
  const rig = new Rig(scatteredWorld(2, 8), { count: 4, failures: [{ robot: "r2", afterMoves: 8 }] }).runFor(3000);
  rig.order({ type: "MissionPaused", by: "test" });
  rig.runFor(2000).order({ type: "MissionResumed", by: "test" });
  expect(rig.runUntil().events("RobotLost")).toHaveLength(1);

  const log = new MissionLog();
  const [noting, looking] = [new CommandSchedule(MISSION), new CommandSchedule(MISSION)];
  const [noted, found] = [[], []];
  for (const logged of rig.entries) {
    const { state, entry } = log.admit(logged, logged.atMs);
    if (noting.note(state, entry)) noting.sendChanged(state, 0, ({ name }, command) => noted.push([name, command]));
    looking.sendDue(state, 0, ({ name }, command) => found.push([name, command]));
  }
  expect(found.length).toBeGreaterThan(40);
  expect(noted).toEqual(found);
});

test("a command is repeated after 200 ms, and then every second", () => {
  const { state } = new Rig(scatteredWorld(2, 8), { count: 1 });
  const schedule = new CommandSchedule(MISSION);
  const sentAtMs = [];
  for (let nowMs = 0; nowMs < 3000; nowMs += 50) schedule.sendChanged(state, nowMs, () => sentAtMs.push(nowMs));
  expect(sentAtMs).toEqual([50, 250, 1250, 2250]);
});
