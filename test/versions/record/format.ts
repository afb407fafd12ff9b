import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import Database from "better-sqlite3";
import { FORMAT_VERSION } from "../../../libs/mission/events/index.ts";
import { formatMovingAi, readMap } from "../../../libs/storage/map-formats/index.ts";
import { databaseIn, openReader, openWriter } from "../../../libs/storage/record/index.ts";
import { drawFloor, leg, runFloor } from "../../support/floors.ts";
import { CHECKOUT, eventShapes, fixture } from "../fixtures.ts";

const by = "fixture";
const ORDERS = [
  { atMs: 1500, event: { type: "MissionPaused", by } },
  { atMs: 2500, event: { type: "KeepOutAdded", zone: "spill", from: [13, 10], to: [15, 12], by } },
  { atMs: 3500, event: { type: "MissionResumed", by } },
  { atMs: 4200, event: { type: "RobotStopped", robot: "r2", by } },
  { atMs: 6200, event: { type: "RobotReleased", robot: "r2", by } },
  { atMs: 7200, event: { type: "KeepOutLifted", zone: "spill", by } },
  { atMs: 9200, event: { type: "RobotWithdrawn", robot: "r3", by } },
] as const;
const FLOOR_RUN = "run maps/room.yaml --radius 0.17 --robots 2 --return";
/** About a third of the run. */
const INTERRUPT_AFTER_EVENTS = 50;

const PROGRAM = join(CHECKOUT, "dist/hfleet.js");
const env = { ...process.env, HFLEET_OPERATOR: by };

export const writeJson = (file: string, value: unknown): void =>
  writeFileSync(file, `${JSON.stringify(value, undefined, 2)}\n`);

const hfleet = (cwd: string, ...args: string[]) =>
  JSON.parse(execFileSync(process.execPath, [PROGRAM, ...args, "--json"], { cwd, env, encoding: "utf8" }));

function reading(data: string, read) {
  const reader = openReader(databaseIn(data));
  try {
    return read(reader);
  } finally {
    reader.close();
  }
}

/** One file, with no write-ahead log beside it. */
function copyRecord(data: string, folder: string): void {
  const database = new Database(databaseIn(data));
  database.prepare("vacuum into ?").run(databaseIn(folder));
  database.close();
}

async function recordMissions(work: string, out: string): Promise<void> {
  const data = join(work, ".hfleet");
  const { grid } = await readMap(join(work, "maps/yard.map"));
  writeFileSync(join(work, "stale.map"), formatMovingAi({ ...grid, blocked: grid.blocked.toReversed() }));
  hfleet(work, ..."run maps/yard.map --robots 3 --fail r2@5 --known stale.map --return --speed max".split(" "));
  hfleet(work, ...`${FLOOR_RUN} --fail r2@5 --speed max`.split(" "));
  const writer = openWriter(databaseIn(data));
  const floor = drawFloor([3, 2], [leg([2, 1], 0.08)], { pixel: 0.1 });
  writer.append(
    "orders",
    runFloor(floor, { name: "orders", robots: 3, known: floor.grid, by, orders: ORDERS }).entries,
  );
  writer.close();
  mkdirSync(join(out, "exports"));
  const missions = reading(data, (reader) => reader.missions()).map(({ id, name, logic }) => {
    hfleet(work, "export", id, "--format", "jsonl", "--out", join(out, "exports", `${id}.jsonl`));
    const { digest, status, events, covered, holes, moves, floor } = hfleet(work, "audit", id);
    return { mission: id, name, logic, digest, status, events, covered, holes, moves, sweptM2: floor?.sweptM2 };
  });
  writeJson(join(out, "missions.json"), missions);
  copyRecord(data, out);
}

function recordOpenings(work: string, out: string): void {
  const files = readdirSync(work).filter((name) => name.endsWith(".yaml"));
  const openings = files.map((name) => {
    const { mission } = hfleet(work, "simulate", name, "--data", "opened");
    const entries = reading(join(work, "opened"), (reader) => [...reader.entries(mission)]);
    return [name, entries.filter(({ source }) => source === "operator/start").map(({ event }) => event)];
  });
  writeJson(join(out, "files/openings.json"), Object.fromEntries(openings));
}

async function recordInterruptedRun(work: string, out: string): Promise<void> {
  const [data, folder] = [work, out].map((parent) => join(parent, "interrupted"));
  openWriter(databaseIn(data)).close();
  const words = `${FLOOR_RUN} --speed 5 --data interrupted`.split(" ");
  const run = spawn(process.execPath, [PROGRAM, ...words], { cwd: work, env, stdio: ["ignore", "ignore", "inherit"] });
  while ((reading(data, (reader) => reader.missions())[0]?.events ?? 0) < INTERRUPT_AFTER_EVENTS) {
    if (run.exitCode !== null) throw new Error("The run ended before it could be interrupted");
    await sleep(50);
  }
  run.kill("SIGINT");
  await once(run, "exit");
  // The folder `broker` is left out: it has a password, and paths of this machine.
  for (const part of ["runs", "jetstream"]) cpSync(join(data, part), join(folder, part), { recursive: true });
  copyRecord(data, folder);
}

/** Records all that a user may have stored, with the built command. The users' files are those beside this one. */
export async function recordFormat(): Promise<void> {
  execFileSync(process.execPath, [join(CHECKOUT, "scripts/build.mjs")]);
  const [work, out] = ["work", "out"].map((name) => mkdtempSync(join(tmpdir(), `hfleet-fixture-${name}-`)));
  try {
    for (const to of [work, join(out, "files")])
      cpSync(join(CHECKOUT, "test/versions/record/files"), to, { recursive: true });
    await recordMissions(work, out);
    recordOpenings(work, out);
    await recordInterruptedRun(work, out);
    writeJson(join(out, "shapes.json"), eventShapes());
    cpSync(out, fixture(`format-${FORMAT_VERSION}`), { recursive: true });
  } finally {
    for (const folder of [work, out]) rmSync(folder, { recursive: true, force: true });
  }
}
