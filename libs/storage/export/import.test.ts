import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { exported, linesOf, recorded, YARD } from "../../../test/support/exported-records.ts";
import { tempFolder } from "../../../test/support/temp-folder.ts";
import { emptyGrid } from "../../core/grid/index.ts";
import { InputError } from "../../core/input-error/index.ts";
import { FORMAT_VERSION } from "../../mission/events/index.ts";
import { auditRecord } from "../../review/audit/index.ts";
import { databaseIn, firstHash, nextHash, openReader, openWriter, rowOf } from "../record/index.ts";
import { importMission } from "./index.ts";
import { dateHash } from "./jsonl.ts";

let mission;
let text;
let lines;

beforeAll(async () => {
  mission = recorded(YARD, { names: ["Zoë", "r2"] });
  text = String((await exported(mission.file, "jsonl"))[0]);
  lines = linesOf(text);
});

function saved(content) {
  const path = join(tempFolder(), "m.jsonl");
  writeFileSync(path, Array.isArray(content) ? content.join("\n") : content);
  return path;
}

const newDatabase = () => databaseIn(join(tempFolder(), "new"));

const sortingKeys = (_, value) =>
  value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value;

/** The export of a forger who has made all the hashes again. */
function rehashed(change) {
  const events = lines.map((line) => JSON.parse(line));
  change(events);
  let hash = firstHash(events[0].mission);
  for (const event of events) hash = event.hash = nextHash(hash, { ...event, data: JSON.stringify(event.data) });
  Object.assign(events[0].record, { digest: hash, dateHash: dateHash(hash, events[0].record.startedAtMs) });
  return events.map((event) => JSON.stringify(event));
}

test("an import audits to the same digest, exports to the same file, and may be repeated", async () => {
  const file = newDatabase();
  expect(importMission(saved(text), file)).toEqual({ mission: mission.head, added: lines.length });
  expect(importMission(saved(text), file)).toEqual({ mission: mission.head, added: 0 });
  const reader = openReader(file);
  const audit = auditRecord(reader.mission(), reader.rows("m1"), { chain: { firstHash, nextHash } });
  reader.close();
  expect(audit).toMatchObject({ ok: true, digest: mission.head.digest });
  expect(String((await exported(file, "jsonl"))[0])).toBe(text);
});

test("a long export with Windows line ends keeps its digest and its line numbers", async () => {
  const { file, head } = recorded(emptyGrid(48, 48));
  const long = linesOf((await exported(file, "jsonl"))[0]);
  expect(long.length).toBeGreaterThan(5000);
  const copy = newDatabase();
  expect(() => importMission(saved(long.slice(0, -1).join("\r\n")), copy)).toThrow(`line ${long.length - 1}:`);
  expect(existsSync(copy)).toBe(false);
  expect(importMission(saved(long.join("\r\n")), copy).mission.digest).toBe(head.digest);
});

test.each([
  ["a byte-order mark and blank lines", () => `\ufeff\n${text.replaceAll("\n", "\n \n")}`],
  ["PowerShell's UTF-16", () => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["sorted keys", () => lines.map((line) => JSON.stringify(JSON.parse(line, sortingKeys)))],
  ["spaces and escapes", () => text.replaceAll('":', '": ').replaceAll("ë", "\\u00eb")],
])("%s change nothing", (_, content) => {
  expect(importMission(saved(content()), newDatabase()).mission.digest).toBe(mission.head.digest);
});

test("a later export of a mission adds to an earlier one, and an earlier one takes nothing away", async () => {
  const early = saved((await exported(recorded(YARD, { names: ["Zoë", "r2"], upTo: 30 }).file, "jsonl"))[0]);
  const file = newDatabase();
  expect(importMission(early, file)).toMatchObject({ added: 30, mission: { status: "unfinished" } });
  expect(importMission(saved(text), file)).toMatchObject({ added: lines.length - 30 });
  expect(importMission(early, file)).toMatchObject({ added: 0, mission: { digest: mission.head.digest } });
});

test.each([
  [
    "line 7: event 7 was changed",
    () => lines.with(6, lines[6].replace('"cause":', '"cause":1').replace(":10,", ":1,")),
  ],
  ["line 7: event 7 should come here", () => lines.toSpliced(6, 1)],
  ["line 7: event 7 should come here", () => lines.toSpliced(6, 2, lines[7], lines[6])],
  ["line 20: the file is cut short after event 20", () => lines.slice(0, 20)],
  ["line 21: the line is cut short", () => [...lines.slice(0, 20), lines[20].slice(0, 50)]],
  ["line 1: this is not the first line", () => lines.slice(1)],
  ["line 1: event 1 was changed", () => text.replaceAll('"m1"', '"m2"')],
  ["line 2: this is no event of mission m1", () => lines.with(1, lines[1].replace('"m1"', '"m2"'))],
  ["the file goes on after its last event", () => text + text],
  ["line 9: the last hash is not the digest", () => text.replace(/"events":\d+/, '"events":9')],
  ["line 1: the digest or the date was changed", () => text.replace('"startedAtMs":', '"startedAtMs":1')],
  ["line 2: event 2 was changed", () => text.replace('"data":{}', '"data":{"added":1}')],
  ["line 1: a newer hfleet wrote this export", () => text.replace(/"format":\d+/, `"format":${FORMAT_VERSION + 1}`)],
  ["line 1: this is a trace", () => mission.trace.map((record) => JSON.stringify(record))],
  ['line 1: "seq,type" is not a line of a jsonl export', () => "seq,type\n"],
  ["line 1: this is not text", () => readFileSync(mission.file)],
  ["the file is empty", () => "\n"],
  [
    'line 1: "mission" or "record" was changed',
    () => rehashed((events) => events.forEach((e) => (e.mission = "../m"))),
  ],
  ["line 1: event 1 is malformed", () => rehashed((events) => (events[0].data.area.width = 1e9))],
  ["line 4: event 4 does not fit the mission", () => rehashed((events) => (events[3].data.robot = "nobody"))],
])("refused, with nothing left behind: %s", (message, content) => {
  const file = newDatabase();
  expect(() => importMission(saved(content()), file)).toThrow(message);
  expect(existsSync(join(file, ".."))).toBe(false);
});

test("a changed byte gives the true record or a named error", () => {
  const change = fc.tuple(fc.nat(Buffer.byteLength(text) - 1), fc.nat(255));
  const path = saved("");
  const property = fc.property(change, ([at, byte]) => {
    writeFileSync(path, Buffer.from(text).with(at, byte));
    try {
      const file = newDatabase();
      expect(importMission(path, file).mission).toEqual(mission.head);
      return true;
    } catch (error) {
      return error instanceof InputError && /line \d+/.test(error.message);
    }
  });
  fc.assert(property, { seed: 4, numRuns: 60 });
});

test("another mission of the same id is left as it is", () => {
  const { file } = recorded(YARD, { count: 3 });
  const before = readFileSync(file);
  expect(() => importMission(saved(text), file)).toThrow(/m\.jsonl, line 1: .* has another event 1 for mission m1/);
  expect(readFileSync(file).equals(before)).toBe(true);
});

test("a mission that a recorder is writing is not added to", () => {
  const file = newDatabase();
  const writer = openWriter(file);
  writer.appendChained("m1", [rowOf(firstHash("m1"), mission.entries[0])], 1);
  expect(() => importMission(saved(text), file)).toThrow("line 2: mission m1 is being recorded");
  expect(writer.mission().events).toBe(1);
  writer.close();
});
