// npm run bench:audit -- [EVENTS]. Records a simulated mission of at least so many events, and audits it.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "better-sqlite3";
import { simulate } from "../../libs/deciders/simulation/index.ts";
import type { Entry } from "../../libs/mission/events/index.ts";
import { auditRecord } from "../../libs/review/audit/index.ts";
import { databaseIn, firstHash, nextHash, openReader, openWriter } from "../../libs/storage/record/index.ts";
import { scatteredWorld, specOf } from "./rig/worlds.ts";

const MOST_RATIO = 4;
const ROUNDS = 3;
/** A little less than a mission on this kind of map has. */
const EVENTS_PER_CELL = 2.8;
const ID = "bench";

function record(file: string, events: number): void {
  const side = Math.ceil(Math.sqrt(events / EVENTS_PER_CELL));
  const world = scatteredWorld(side);
  const writer = openWriter(file);
  const batch: Entry[] = [];
  for (const { entry } of simulate(world, specOf(world, 16)))
    if (batch.push(entry) === 20_000) writer.append(ID, batch.splice(0));
  writer.append(ID, batch);
  console.log(`${writer.mission(ID).events} events: 16 robots on ${side}×${side} cells, of which 5% are holes`);
  writer.close();
}

/** The least that any reader must do, with none of the product's code. */
function readAndParse(file: string): void {
  const database = new Database(file, { readonly: true });
  const rows = database.prepare<[string], unknown[]>(
    "select data, seq, type, at_ms, source, position, cause from events where mission = ? order by seq",
  );
  for (const [data] of rows.raw().iterate(ID)) JSON.parse(data as string);
  database.close();
}

function audit(file: string, skipDecisions: boolean): void {
  const reader = openReader(file);
  const { findings } = auditRecord(reader.mission(ID), reader.rows(ID), {
    chain: { firstHash, nextHash },
    skipDecisions,
  });
  reader.close();
  if (findings.length > 0) throw new Error(`The audit failed: ${JSON.stringify(findings)}`);
}

/** CPU time, which other work on the machine disturbs less than it does the clock. */
function secondsOf(act: () => void): number {
  const before = process.cpuUsage();
  act();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

const events = Number(process.argv[2] ?? 1_000_000);
if (!(events >= 1000)) {
  console.error("npm run bench:audit -- [EVENTS], where EVENTS is 1000 or more");
  process.exit(2);
}
const folder = mkdtempSync(join(tmpdir(), "hfleet-bench-"));
try {
  const file = databaseIn(folder);
  record(file, events);
  const rounds = Array.from({ length: ROUNDS }, () => [
    secondsOf(() => readAndParse(file)),
    secondsOf(() => audit(file, true)),
  ]);
  const [reading, checking] = [0, 1].map((which) => Math.min(...rounds.map((round) => round[which]!))) as [
    number,
    number,
  ];
  const show = (what: string, seconds: number): void =>
    console.log(
      `${what.padEnd(24)}${seconds.toFixed(2).padStart(7)} CPU-s${(seconds / reading).toFixed(2).padStart(8)}×`,
    );
  show("Read and parse", reading);
  show("Audit without decisions", checking);
  show(
    "Whole audit",
    secondsOf(() => audit(file, false)),
  );
  if (checking > MOST_RATIO * reading) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
