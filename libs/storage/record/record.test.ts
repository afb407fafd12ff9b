import { createHash } from "node:crypto";
import { chmodSync, readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import Database from "better-sqlite3";
import { describe, expect, test } from "vitest";
import { tempFolder } from "../../../test/support/temp-folder.ts";
import { emptyGrid } from "../../core/grid/index.ts";
import { InputError } from "../../core/input-error/index.ts";
import { simulate } from "../../deciders/simulation/index.ts";
import { placeRobots } from "../../mission/opening/index.ts";
import { databaseIn, firstHash, nextHash, openReader, openWriter, RecordConflict, StoreUnavailable } from "./index.ts";

const world = emptyGrid(32, 32);
const spec = {
  name: "yard'; drop table events; --",
  area: { width: 32, height: 32, cellMetres: 1, origin: { x: 0, y: 0, yaw: 0 } },
  ...placeRobots(world, { count: 4 }),
  strategy: "hilbert",
  returnToStart: false,
  turnCost: 1 / 3,
  by: "tester",
};
const ENTRIES = Array.from(simulate(world, spec), ({ entry }) => entry);
const ID = "261221-k3f9x2m";

const newFile = () => databaseIn(tempFolder());

function recorded(entries = ENTRIES) {
  const file = newFile();
  const writer = openWriter(file);
  writer.append(ID, entries);
  writer.close();
  return file;
}

const change = (file, sql) => new Database(file).exec(sql).close();

test("entries come back as they were written, from any place, in under 1 KB a move", () => {
  const file = recorded();
  const reader = openReader(file);
  expect([...reader.entries(ID)]).toEqual(ENTRIES);
  expect([...reader.entries(ID, 2001)]).toEqual(ENTRIES.slice(2000));
  const digest = [...reader.rows(ID)].reduce(nextHash, firstHash(ID));
  expect(reader.mission()).toMatchObject({
    id: ID,
    status: "completed",
    events: ENTRIES.length,
    digest,
    generation: null,
  });
  expect(statSync(file).size / ENTRIES.filter(({ event }) => event.step > 0).length).toBeLessThan(1000);
});

test("the chain is the one that the manual describes", () => {
  const sha256 = (text) => createHash("sha256").update(text).digest("hex");
  const row = { seq: 2, atMs: 1.5, position: 3, cause: 1, type: "T", data: '{"by":"é"}', source: "operator/x" };
  expect(nextHash(firstHash("m"), row)).toBe(
    sha256(`${sha256("hilbert-fleet 1\nm")}\n2\n1.5\n3\n1\nT\n{"by":"é"}\noperator/x`),
  );
});

test("every connection of a writer is in WAL mode with full syncs", () => {
  const { database } = openWriter(recorded([]));
  expect(["journal_mode", "synchronous"].map((name) => database.pragma(name, { simple: true }))).toEqual(["wal", 2]);
});

test("to append again changes nothing, and neither does an append that differs, skips or follows the end", () => {
  const writer = openWriter(recorded(ENTRIES.slice(0, 100)));
  writer.append(ID, ENTRIES.slice(50, 150));
  const before = [...writer.rows(ID)];
  const differing = ENTRIES.slice(100, 200).map((entry) => (entry.seq === 120 ? { ...entry, atMs: 7 } : entry));
  const afterEnd = [...ENTRIES, { ...ENTRIES[5], seq: ENTRIES.length + 1 }];
  for (const entries of [differing, ENTRIES.slice(151, 160), [ENTRIES[150], ENTRIES[152]], afterEnd])
    expect(() => writer.append(ID, entries)).toThrow(RecordConflict);
  expect(before).toHaveLength(150);
  expect([...writer.rows(ID)]).toEqual(before);
});

test("rows copied to another database keep their digest, unless one was changed", () => {
  const reader = openReader(recorded());
  const rows = [...reader.rows(ID)];
  const copy = openWriter(newFile());
  expect(() => copy.appendRows(ID, rows.with(7, { ...rows[7], cause: 1 }))).toThrow("event 8 of mission");
  copy.appendRows(ID, rows, { startedAtMs: reader.mission().startedAtMs });
  expect(copy.mission()).toEqual(reader.mission());
});

test("a reader sees what is committed while it reads", () => {
  const file = recorded(ENTRIES.slice(0, 1500));
  const entries = openReader(file).entries(ID);
  entries.next();
  openWriter(file).append(ID, ENTRIES.slice(1500));
  expect([...entries]).toHaveLength(ENTRIES.length - 1);
});

test("a mission is found by id, by name, or as the latest", () => {
  const writer = openWriter(recorded());
  writer.append("a-later-one", ENTRIES.slice(0, 3));
  expect([ID, spec.name, undefined].map((key) => writer.mission(key).id)).toEqual([ID, "a-later-one", "a-later-one"]);
  expect(() => writer.mission("other")).toThrow('it holds no mission "other"');
});

test("a full disk loses nothing, and the write succeeds once there is room", () => {
  const writer = openWriter(recorded(ENTRIES.slice(0, 10)));
  writer.database.pragma("max_page_count = 20");
  expect(() => writer.append(ID, ENTRIES)).toThrow(StoreUnavailable);
  expect(() => writer.append(ID, ENTRIES)).toThrow("the disk is full");
  writer.database.pragma("max_page_count = 100000");
  writer.append(ID, ENTRIES);
  expect(writer.mission().events).toBe(ENTRIES.length);
});

test("a missing or garbled row is named", () => {
  const file = recorded();
  change(file, "delete from events where seq = 1200; update events set data = 'null' where seq = 2200");
  expect(() => [...openReader(file).entries(ID)]).toThrow(`event 1200 of mission ${ID}: the database is damaged`);
  expect(() => [...openReader(file).entries(ID, 2000)]).toThrow("event 2200");
});

test.skipIf(process.getuid?.() === 0)("a record in a folder that cannot be written can be read", () => {
  const file = recorded();
  chmodSync(dirname(file), 0o555);
  try {
    expect([...openReader(file).entries(ID)]).toHaveLength(ENTRIES.length);
  } finally {
    chmodSync(dirname(file), 0o755);
  }
});

describe.each([
  ["newer hfleet", (file) => change(file, "pragma user_version = 99")],
  ["another program's", (file) => change(file, "pragma application_id = 0; pragma user_version = 0")],
  ["not a database", (file) => writeFileSync(file, "type octile\n".repeat(100))],
  ["damaged", (file) => truncateSync(file, 100_000)],
  ["damaged", (file) => writeFileSync(file, readFileSync(file).fill(0x5a, 200_000, 220_000))],
])("%s", (problem, spoil) => {
  test.each([
    ["reader", (file) => [...openReader(file).entries(ID)]],
    ["writer", openWriter],
  ])("is refused by a %s, by name, and left untouched", (_, open) => {
    const file = recorded();
    spoil(file);
    const before = readFileSync(file);
    expect(() => open(file)).toThrow(InputError);
    expect(() => open(file)).toThrow(new RegExp(`events\\.db.*${problem}`));
    expect(readFileSync(file).equals(before)).toBe(true);
  });
});
