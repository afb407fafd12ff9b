import { readFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { beforeAll, expect, test } from "vitest";
import { summaryOf } from "../../libs/mission/status/index.ts";
import { openWriter } from "../../libs/storage/record/index.ts";
import { runCli, tempFolder } from "../support/cli.ts";
import { drawFloor, runFloor, wall } from "../support/floors.ts";

const slit = wall([2.05, 0], [2.05, 2], { at: 1, width: 0.2 });
const { entries, state } = runFloor(drawFloor([4, 2], [slit], { pixel: 0.1 }), { from: [[1, 1]] });
const { floor } = summaryOf(state);
let data: string;

beforeAll(() => {
  data = tempFolder();
  const writer = openWriter(join(data, "events.db"));
  writer.append("damaged", entries);
  writer.append("done", entries);
  writer.close();
  new Database(join(data, "events.db"))
    .exec("update events set data = '{' where mission = 'damaged' and seq = 9")
    .close();
});

test("audit gives a floor mission's result, and a report in square metres", async () => {
  const report = join(data, "report.html");
  const { code, stdout } = await runCli(["audit", "--json", "--report", report, "--data", data]);
  expect([code, JSON.parse(stdout).floor]).toEqual([0, floor]);
  const page = readFileSync(report, "utf8");
  expect(page).toMatch(/m² in or behind gaps too narrow/);
  expect(page).not.toMatch(/<script|\bcells\b|NaN|undefined/);
});

test("missions lists what a floor mission swept, and a damaged one without it", async () => {
  const { stdout } = await runCli(["missions", "--data", data]);
  expect(stdout).toMatch(
    /damaged .* completed +virtual .*\ndone .* completed +[\d.]+ m² +[\d.]+% +[\d.]+ m² \(.*too-narrow\)/,
  );
});
