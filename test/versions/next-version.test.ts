import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { FORMAT_VERSION } from "../../libs/mission/events/index.ts";
import { LOGIC_VERSION } from "../../libs/mission/state/index.ts";
import { runCli } from "../support/cli.ts";
import { buildNextVersion } from "./next-version.ts";
import { storedIn } from "./stored.ts";

const [format, logic] = [FORMAT_VERSION + 1, LOGIC_VERSION + 1];
let program: string;
beforeAll(() => void (program = buildNextVersion()));
const stored = () => storedIn(FORMAT_VERSION, program, logic);

test("the next version replays and audits today's records", () => stored().expectRecordsOpen());

test("it imports today's exports, and exports them byte for byte", () => stored().expectExportsKeepTheirBytes());

test("it takes over an interrupted run, and today's version says why it cannot read the result", async () => {
  const next = stored();
  const { data, audit, added } = await next.expectRunFinishes({ withBrokerFiles: true });
  const upgrades = added.filter(({ type }) => type === "MissionUpgraded");
  expect(upgrades.map((row) => JSON.parse(row.data))).toEqual([{ logic, format }]);
  expect(audit.notes.map(({ kind, seq }) => [kind, seq])).toEqual([
    ["other-logic", 1],
    ["upgraded", upgrades[0].seq],
  ]);
  expect(added).toContainEqual(expect.objectContaining({ type: "ScanShared", source: `obstacle-registry@${logic}` }));

  // This export has events of both formats.
  await next.exportOf(audit.mission, data);
  await next.json("import", "again.jsonl", "--data", "moved");
  expect(await next.json("audit", "--data", "moved")).toEqual(audit);

  for (const words of [["audit"], ["import", join(next.cwd, "again.jsonl")]]) {
    const { code, stderr } = await runCli([...words, "--data", data]);
    expect([code, stderr]).toEqual([2, expect.stringMatching(`a newer hfleet .*in format ${format}.*Upgrade hfleet`)]);
  }
});

test("it takes the run over from the record alone, when the broker's files are lost", async () => {
  await stored().expectRunFinishes({ withBrokerFiles: false });
});
