import { expect, test } from "vitest";
import { askSimulator } from "../../libs/nats/simulator-worlds/index.ts";
import { Site, until } from "./site.ts";

const IMPATIENT = { HFLEET_SILENT_SECONDS: "1.5", HFLEET_LOST_SECONDS: "2" };

test("one robot dies, one is silent and comes back, and one is pushed off its route", async () => {
  const site = await Site.open(18);
  const run = await site.run([], IMPATIENT);
  const ask = (request) => askSimulator(site.nats, site.mission, request);
  await ask({ type: "kill", robot: "r1" });
  await ask({ type: "silence", robot: "r2", seconds: 3600 });
  // Back the way it came, so that it lands on ground that the fleet has seen. A pillar may refuse a try.
  const pushed = () => {
    const [{ cell: start }, ...moves] = site.events("RobotArrived", "r3");
    const cells = start.map((along, axis) => along - (moves.at(-1)?.cell ?? start)[axis]);
    return (
      Math.hypot(...cells) >= 3 &&
      ask({ type: "push", robot: "r3", cells }).then(
        () => true,
        () => false,
      )
    );
  };
  await until(pushed);
  await until(() => ["r1", "r2"].every((robot) => site.events("RobotLost", robot)[0]));
  await ask({ type: "silence", robot: "r2", seconds: 0 });
  await until(() => ["r2", "r3"].every((robot) => site.events("RobotLocated", robot)[0]));
  await site.finish();

  expect((await run.exited).code).toBe(0);
  const { audit, trace } = await site.expectSound({ diedUnseen: true });
  expect(audit.robots.map(({ status }) => status)).toEqual(["lost", "active", "active", "active"]);
  expect(site.events("RobotFlagged", "r3")).toContainEqual(expect.objectContaining({ why: "strayed" }));
  expect(site.events("WorkHandedOver")).toContainEqual(expect.objectContaining({ from: "r1" }));
  expect(trace.filter(({ type }) => type === "stop")).toMatchObject([{ robot: "r1" }]);
});

test("when all robots are lost, the mission fails and says why", async () => {
  const site = await Site.open(18);
  const run = await site.run(["--robots", "2", "--fail", "r1@3"], IMPATIENT);
  await askSimulator(site.nats, site.mission, { type: "kill", robot: "r2" });
  const { code, stdout } = await run.exited;
  expect([code, JSON.parse(stdout).why]).toEqual([
    1,
    "no robot is left (r1: it reported a fault: simulated failure; r2: it fell silent, and it did not come back)",
  ]);
  await site.expectSound({ status: "failed" });
});
