import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";
import type { Grid } from "../../libs/core/grid/index.ts";
import { formatMovingAi } from "../../libs/storage/map-formats/index.ts";
import { runCli, spawnCli, tempFolder } from "./cli.ts";
import { faultsOf } from "./judge.ts";
import { referee } from "./referee.ts";
import { hasReferee } from "./test-data.ts";

/** A user's folder, with `fleet.yaml`, the true map as `world.map`, and the command run in it. */
export function site(world: Grid, fleet: object) {
  const cwd = tempFolder();
  writeFileSync(join(cwd, "world.map"), formatMovingAi(world));
  const write = (content: object) => writeFileSync(join(cwd, "fleet.yaml"), JSON.stringify(content, undefined, 2));
  write(fleet);
  // A loaded machine can hold a process up for longer than a real robot may be silent.
  const env = { HFLEET_SILENT_SECONDS: "30", HFLEET_FROZEN_SECONDS: "30" };
  const run = (...args: string[]) => runCli(args, { cwd, env });

  async function json(...args: string[]) {
    const { code, stdout, stderr } = await run(...args, "--json");
    expect(code, stdout + stderr).toBe(0);
    return JSON.parse(stdout);
  }

  async function standing(...args: string[]) {
    const running = spawnCli(args, { cwd, env });
    await running.waitFor(/"Started"/);
    return running;
  }

  /** Judges the latest mission by its trace and its audit, once the recorder has all of it. */
  async function faults({ cutsCorners = false } = {}): Promise<string[]> {
    await vi.waitUntil(async () => (await run("missions")).stdout.includes("completed"), {
      timeout: 60_000,
      interval: 500,
    });
    await json("export", "--format", "trace", "--out", "trace.jsonl");
    const [map, file] = [join(cwd, "world.map"), join(cwd, "trace.jsonl")];
    const trace = readFileSync(file, "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    const refereed = hasReferee
      ? (await referee(map, file, ...(cutsCorners ? ["--corners" as const] : []))).faults
      : [];
    const audit = JSON.parse((await run("audit", "--json")).stdout);
    return [...faultsOf(world, trace, { cutsCorners }), ...refereed, ...audit.findings.map(({ message }) => message)];
  }

  return { cwd, write, run, json, standing, faults };
}
