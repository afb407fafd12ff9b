import { execFileSync, spawnSync } from "node:child_process";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { databaseIn } from "../../libs/storage/record/index.ts";
import { Site } from "./site.ts";

/** Linux's `prlimit` changes the limits of a process that is running. */
const hasPrlimit = spawnSync("prlimit", ["--version"]).status === 0;

/** Whatever holds up the record, the robots drive on, and the recorder says so and then catches up. */
async function expectWaitedOut(complaint: RegExp, obstruct: (site: Site, pid: number) => () => void) {
  const site = await Site.open(18);
  const run = await site.run();
  site.remember();
  const relieve = obstruct(site, run.pid);
  await run.waitFor(complaint);
  const recorded = site.events("RobotArrived").length;
  await site.logGrows(40);
  expect(site.events("RobotArrived")).toHaveLength(recorded);
  relieve();
  await run.waitFor(/The recorder writes again, and has caught up/);
  await site.finish();
  expect((await run.exited).code).toBe(0);
  await site.expectSound();
}

test("a locked database is waited out", () =>
  expectWaitedOut(/The recorder waits.*the database is locked/, (site) => {
    const other = new Database(databaseIn(site.data), { timeout: 60_000 }).exec("begin exclusive");
    return () => other.exec("rollback").close();
  }));

test.skipIf(!hasPrlimit)("a disk that takes no more is waited out", () =>
  expectWaitedOut(/The recorder waits.*disk/, (_, pid) => {
    // The kernel then refuses every write beyond a file's first bytes.
    const limit = (bytes) => void execFileSync("prlimit", ["--pid", String(pid), `--fsize=${bytes}:`]);
    limit(1024);
    return () => limit("unlimited");
  }),
);
