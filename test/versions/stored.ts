import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { readMap } from "../../libs/storage/map-formats/index.ts";
import { query, readTrace, resultOf } from "../e2e/record.ts";
import { touchesIn } from "../support/floor-paths.ts";
import { faultsOf } from "../support/judge.ts";
import { spawnProcess } from "../support/process.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { copyOf, readJson } from "./fixtures.ts";

const withKeysSorted = (line) =>
  JSON.stringify(JSON.parse(line), (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value,
  );

/** What a version must do with what was stored in an earlier format, or in its own. `program` is its built command. */
export function storedIn(format: number, program: string, logic: number) {
  const cwd = copyOf(format, tempFolder());
  const run = (...args: string[]) => spawnProcess(process.execPath, [program, ...args, "--json"], { cwd }).exited;
  const json = async (...args: string[]) => resultOf(await run(...args));
  const missions = readJson(join(cwd, "missions.json"));
  const exportOf = async (mission, data) => {
    await json("export", mission, "--format", "jsonl", "--out", "again.jsonl", "--data", data);
    return readFileSync(join(cwd, "again.jsonl"), "utf8");
  };

  async function expectRecordsOpen() {
    for (const { mission, logic: recordedLogic, digest, status, events, covered, holes, moves, sweptM2 } of missions) {
      const figures = { status, events, covered, holes, moves, ...(sweptM2 && { floor: { sweptM2 } }) };
      const checks = { record: "passed", safety: "passed", decisions: recordedLogic === logic ? "passed" : "skipped" };
      expect(await json("audit", mission, "--expect", digest, "--data", ".")).toMatchObject({ checks, ...figures });
      expect(await json("replay", mission, "--event", String(events), "--data", ".")).toMatchObject(figures);
    }
  }

  async function expectExportsKeepTheirBytes() {
    for (const [index, { mission }] of missions.entries()) {
      const file = join(cwd, "exports", `${mission}.jsonl`);
      const text = readFileSync(file, "utf8");
      // As after `jq -S`.
      if (index === 0) writeFileSync(file, text.trim().split("\n").map(withKeysSorted).join("\n"));
      await json("import", file, "--data", "imported");
      expect(await exportOf(mission, "imported")).toBe(text);
    }
  }

  /** Gives the finished mission's data folder, its audit, and the rows that were added. */
  async function expectRunFinishes({ withBrokerFiles }) {
    const data = join(cwd, "interrupted");
    if (!withBrokerFiles) rmSync(join(data, "jetstream"), { recursive: true });
    const rows = () => query(data, "select * from events order by seq");
    const before = rows();
    const { floor, area, logic: begunUnder } = JSON.parse(before[0].data);
    const moves = join(cwd, "moves.jsonl");
    expect(await json("resume", "--speed", "max", floor ? "--path" : "--trace", moves, "--data", data)).toMatchObject({
      status: "completed",
    });
    expect(rows().slice(0, before.length)).toEqual(before);
    const added = rows().slice(before.length);
    expect(added.filter(({ type }) => type === "LogRestored")).toHaveLength(withBrokerFiles ? 0 : 1);
    expect(added.filter(({ type }) => type === "MissionUpgraded")).toHaveLength(begunUnder === logic ? 0 : 1);
    const { grid } = await readMap(join(cwd, "files", floor ? "maps/room.yaml" : "yard.map"), {
      pixels: floor !== undefined,
    });
    const records = readTrace(moves);
    expect(floor ? touchesIn(records, grid, area, floor.radiusMetres) : faultsOf(grid, records)).toEqual([]);
    const audit = await json("audit", "--data", data);
    expect(audit.checks).toEqual({ record: "passed", safety: "passed", decisions: "passed" });
    return { data, audit, added };
  }

  return { cwd, json, exportOf, expectRecordsOpen, expectExportsKeepTheirBytes, expectRunFinishes };
}
