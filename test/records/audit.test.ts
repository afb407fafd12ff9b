import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { beforeAll, expect, test } from "vitest";
import { grid } from "../../libs/core/grid/index.ts";
import { openWriter } from "../../libs/storage/record/index.ts";
import { runCli, tempFolder } from "../support/cli.ts";
import { runMission } from "../support/missions.ts";

const WORLD = grid`
  . . . .
  . # . .
  . . . .
  . . . .`;
const NAME = '<script>alert("x")</script>\x1b[1m';
const { entries, state } = runMission(WORLD, { name: NAME, by: NAME, names: ["r1", "<img src=x>"] });
let data: string;

const hfleet = (...args: string[]) => runCli([...args, "--data", data]);

function copyOfData(): [folder: string, file: string] {
  const folder = tempFolder();
  copyFileSync(join(data, "events.db"), join(folder, "events.db"));
  return [folder, join(folder, "events.db")];
}

beforeAll(() => {
  data = tempFolder();
  const writer = openWriter(join(data, "events.db"));
  writer.append("going", entries.slice(0, 30));
  writer.append("done", entries);
  writer.close();
});

test("missions lists each, and names cannot steer the terminal", async () => {
  const { stdout } = await hfleet("missions");
  expect(stdout).toMatch(/going .* unfinished .* 30 .*\ndone .* completed/);
  expect(stdout).not.toContain("\x1b");
  expect(JSON.parse((await runCli(["missions", "--json"])).stdout)).toEqual({ missions: [] });
});

test("audit passes the latest mission, and writes a page that loads nothing and keeps names as text", async () => {
  const report = join(tempFolder(), "report.html");
  const { code, stdout } = await hfleet("audit", "--json", "--report", report);
  const result = JSON.parse(stdout);
  expect([code, result.ok, result.findings, result.covered]).toEqual([0, true, [], 15]);
  const page = readFileSync(report, "utf8");
  expect(page).toContain(result.digest);
  expect(page).toContain("&#60;img src=x&#62;");
  expect(page).not.toMatch(/<script|<img|<link|href=|url\(|NaN|undefined/);
});

test("audit says that a mission has no end yet, and fails", async () => {
  expect(await hfleet("audit", "going")).toMatchObject({ code: 1, stdout: expect.stringContaining("has no end yet") });
});

test("a record without a start still gets a report, and replay refuses it", async () => {
  const [folder, file] = copyOfData();
  new Database(file).exec("update events set data = '{}' where seq = 1").close();
  const report = join(folder, "report.html");
  expect((await runCli(["audit", "--data", folder, "--report", report])).code).toBe(1);
  expect(readFileSync(report, "utf8")).toContain("The audit failed.");
  const replay = await runCli(["replay", "--data", folder]);
  expect(replay).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("event 1 of mission done: the record is damaged"),
  });
});

test("replay shows a moment, or plays to the end", async () => {
  const atStart = JSON.parse((await hfleet("replay", "--at", "0:00.5", "--json")).stdout);
  expect(atStart).toMatchObject({ status: "running", covered: 2, moves: 0, robots: [{ cell: [0, 0] }, {}] });
  expect((await hfleet("replay", "going", "--event", "2")).stdout).toContain("after event 2, at 0 s");
  const played = JSON.parse((await hfleet("replay", "--speed", "100", "--json")).stdout);
  expect(played).toMatchObject({ status: "completed", events: state.seq, covered: 15 });
});

test("explain says who found a hole", async () => {
  expect((await hfleet("explain", "--cell", "1,2")).stdout).toMatch(
    /\(1,2\) is a hole, found by .*\n[^]*scanned: blocked/,
  );
});

test.each([
  [["explain"], "either a robot or a cell"],
  [["explain", "--robot", "r11"], 'Did you mean "r1"?'],
  [["explain", "--cell", "4,0"], "runs from (0,0) to (3,3)"],
  [["replay", "--event", "9999"], `ends with event ${state.seq}`],
  [["audit", "--expect", "abc"], "64 hexadecimal digits"],
  [["audit", "nope"], 'holds no mission "nope"'],
])("%j is bad input", async (args, message) => {
  expect(await hfleet(...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

test("a report never replaces the record", async () => {
  const before = readFileSync(join(data, "events.db"));
  expect((await hfleet("audit", "--report", join(data, "events.db"))).code).toBe(2);
  expect(readFileSync(join(data, "events.db")).equals(before)).toBe(true);
});

test.each([
  ["a newer hfleet wrote it", (file) => new Database(file).exec("pragma user_version = 99").close()],
  ["the database is damaged", (file) => writeFileSync(file, readFileSync(file).fill(0xff, 4096))],
  ["it is not a database", (file) => writeFileSync(file, "Dear diary, ".repeat(100))],
])("audit refuses a file by name and leaves it untouched when %s", async (message, spoil) => {
  const [folder, file] = copyOfData();
  spoil(file);
  const before = readFileSync(file);
  mkdirSync(join(folder, "out"));
  const { code, stderr } = await runCli(["audit", "--data", folder, "--report", join(folder, "out/r.html")]);
  expect([code, stderr]).toEqual([2, expect.stringContaining(`${file}: ${message}`)]);
  expect(readFileSync(file).equals(before)).toBe(true);
  expect(existsSync(join(folder, "out/r.html"))).toBe(false);
});
