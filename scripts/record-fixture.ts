// Records the fixture of a format. Once that format is released its fixture must never be recorded again.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import Database from "better-sqlite3";
import { grid } from "../libs/core/grid/index.ts";
import { simulate, type SimulationOptions } from "../libs/deciders/simulation/index.ts";
import { FORMAT_VERSION } from "../libs/mission/events/index.ts";
import { type MissionSpec, placeRobots } from "../libs/mission/opening/index.ts";
import type { AuditResult } from "../libs/review/audit/index.ts";
import { formatMovingAi } from "../libs/storage/map-formats/index.ts";
import { databaseIn, openReader, openWriter } from "../libs/storage/record/index.ts";

const WORLD = grid`
  . . . . . . . .
  . . # . . . . .
  . . . . . # # .
  . . . . . . # .
  . # . . . . . .
  . . . . # . . .`;

const by = "fixture";
const ORDERS: SimulationOptions["orders"] = [
  { atMs: 1500, event: { type: "MissionPaused", by } },
  { atMs: 2500, event: { type: "KeepOutAdded", zone: "spill", from: [3, 2], to: [4, 3], by } },
  { atMs: 3500, event: { type: "MissionResumed", by } },
  { atMs: 4200, event: { type: "RobotStopped", robot: "r2", by } },
  { atMs: 6200, event: { type: "RobotReleased", robot: "r2", by } },
  { atMs: 7200, event: { type: "KeepOutLifted", zone: "spill", by } },
  { atMs: 9200, event: { type: "RobotWithdrawn", robot: "r3", by } },
];

const inRepository = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));
const folder = inRepository(`test/fixtures/format-${FORMAT_VERSION}`);
if (existsSync(databaseIn(folder)) && !process.argv.includes("--replace")) {
  console.error(`Format ${FORMAT_VERSION} has its fixture. Give --replace only if that format was never released.`);
  process.exit(2);
}

const data = mkdtempSync(join(tmpdir(), "hfleet-fixture-"));
const build = inRepository("node_modules/.cache/fixture-build");
const node = (...args: string[]): string =>
  execFileSync(process.execPath, args, { cwd: data, encoding: "utf8", env: { ...process.env, HFLEET_OPERATOR: by } });
const hfleet = (...args: string[]): string => node(join(build, "hfleet.js"), ...args, "--data", data, "--json");

function recordOrders(): void {
  const area = { width: WORLD.width, height: WORLD.height, cellMetres: 0.5, origin: { x: -2, y: 1, yaw: 0.5 } };
  const fleet = placeRobots(WORLD, { count: 3 });
  const spec: MissionSpec = {
    name: "orders",
    area,
    strategy: "paper",
    returnToStart: false,
    turnCost: 0,
    by,
    ...fleet,
  };
  const writer = openWriter(databaseIn(data));
  writer.append(
    "orders",
    Array.from(simulate(WORLD, spec, { orders: ORDERS }), ({ entry }) => entry),
  );
  writer.close();
}

function save(): void {
  const reader = openReader(databaseIn(data));
  const kept = reader.missions().map(({ id, name, logic }) => {
    const { digest, status, events, covered, holes, moves } = JSON.parse(hfleet("audit", id)) as AuditResult;
    return { mission: id, name, logic, digest, status, events, covered, holes, moves };
  });
  reader.close();
  mkdirSync(folder, { recursive: true });
  rmSync(databaseIn(folder), { force: true });
  const database = new Database(databaseIn(data));
  database.prepare("vacuum into ?").run(databaseIn(folder));
  database.close();
  writeFileSync(join(folder, "missions.json"), `${JSON.stringify(kept, undefined, 2)}\n`);
  console.table(kept, ["mission", "name", "status", "events"]);
}

try {
  node(inRepository("scripts/build.mjs"), "--out", build);
  writeFileSync(join(data, "yard.map"), formatMovingAi(WORLD));
  writeFileSync(join(data, "stale.map"), formatMovingAi({ ...WORLD, blocked: WORLD.blocked.toReversed() }));
  hfleet("run", "yard.map", "--robots", "3", "--fail", "r2@5", "--known", "stale.map", "--return", "--speed", "max");
  hfleet("simulate", "yard.map", "--robots", "2", "--strategy", "fast");
  recordOrders();
  save();
} finally {
  for (const scratch of [data, build]) rmSync(scratch, { recursive: true, force: true });
}
