import { copyFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { auditEntries, chain, found } from "../../../test/support/audited-records.ts";
import { runMission } from "../../../test/support/missions.ts";
import { roughMission } from "../../../test/support/rough-mission.ts";
import { tempFolder } from "../../../test/support/temp-folder.ts";
import { grid } from "../../core/grid/index.ts";
import { openReader, openWriter } from "../../storage/record/index.ts";
import { auditRecord } from "./index.ts";

const WORLD = grid`
  . . . .
  . # . .
  . . . .
  . . . .`;
const { entries } = runMission(WORLD, { count: 2 });
const LAST = entries.length;
let original: string;

beforeAll(() => {
  original = join(tempFolder(), "events.db");
  const writer = openWriter(original);
  writer.append("m", entries);
  writer.close();
});

function auditAfter(sql: string, expectDigest?: string) {
  const file = join(tempFolder(), "events.db");
  copyFileSync(original, file);
  new Database(file).exec(`pragma synchronous = off; ${sql}`).close();
  const reader = openReader(file);
  try {
    const mission = reader.mission();
    return auditRecord(mission, reader.rows(mission.id), { chain, expect: expectDigest });
  } finally {
    reader.close();
  }
}

test("an untouched record passes, with the stored digest", () => {
  const reader = openReader(original);
  const { digest } = reader.mission();
  reader.close();
  expect(auditAfter("", digest.toUpperCase())).toMatchObject({ ok: true, digest, events: LAST, findings: [] });
  expect(found(auditAfter("", "0".repeat(64)))).toEqual([`digest@${LAST}`]);
});

test.each([
  ["type = 'MissionStarted'", "hash"],
  ["type = 'constructor'", "malformed"],
  ["data = data || ' '", "hash"],
  ["data = '{'", "malformed"],
  ["data = 'null'", "malformed"],
  ["data = '[]'", "malformed"],
  ["data = cast(data as blob)", "malformed"],
  ["at_ms = at_ms + 0.001", "hash"],
  ["at_ms = 'noon'", "malformed"],
  ["source = source || 'x'", "hash"],
  ["position = position + 1", "hash"],
  ["cause = cause + 1", "hash"],
  ["hash = zeroblob(32)", "hash"],
  ["mission = 'other'", "gap"],
  ["seq = 9999", "gap"],
  ["seq = seq + 0.5", "gap"],
  ["seq = 'x'", "gap"],
])("an event with %s is named", (change, kind) => {
  expect(found(auditAfter(`update events set ${change} where seq = 20`))).toContain(`${kind}@20`);
  for (const seq of [1, LAST]) expect(auditAfter(`update events set ${change} where seq = ${seq}`).ok).toBe(false);
});

test("one changed event makes one finding, and another digest", () => {
  const changed = auditAfter("update events set data = data || ' ' where seq = 20");
  expect(changed.findings).toMatchObject([{ kind: "hash", seq: 20, count: 1 }]);
  expect(changed.digest).not.toBe(auditAfter("").digest);
});

test.each([
  ["delete from events where seq = 1", "gap@1"],
  ["delete from events where seq between 20 and 22", "gap@20"],
  ["update events set seq = -seq where seq in (20, 21); update events set seq = 41 + seq where seq < 0", "hash@20"],
  [`delete from events where seq = ${LAST}`, `stops-short@${LAST}`],
  ["delete from events where seq > 30", "stops-short@31"],
  ["delete from events", "stops-short@1"],
  [
    "insert into events select mission, 0, type, data, at_ms, source, position, cause, hash from events where seq = 2",
    "gap@1",
  ],
  [
    `insert into events select mission, ${LAST + 1}, type, data, at_ms, source, position, cause, hash from events where seq = 9`,
    `after-end@${LAST + 1}`,
  ],
  [
    `delete from events where seq > 30;
     update missions set events = 30, status = 'unfinished', digest = (select lower(hex(hash)) from events where seq = 30)`,
    "no-end@30",
  ],
  ["update missions set status = 'aborted'", `listing@${LAST}`],
  ["update missions set status = 'unfinished'", `listing@${LAST}`],
  ["update missions set digest = 'x'", `listing@${LAST}`],
  ["update missions set events = events - 1", `listing@${LAST - 1}`],
  ["update missions set name = 'x'", "listing@1"],
  ["update missions set logic = 0", "listing@1"],
  ["update missions set id = 'n'; update events set mission = 'n'", "hash@1"],
])("%s", (sql, finding) => {
  expect(found(auditAfter(sql))).toContain(finding);
});

test("a mission that goes on and ends while it is audited passes", () => {
  const file = join(tempFolder(), "events.db");
  const writer = openWriter(file);
  writer.append("m", entries.slice(0, 30));
  const reader = openReader(file);
  const head = reader.mission();
  expect(found(auditRecord(head, reader.rows("m"), { chain }))).toEqual(["no-end@30"]);
  writer.append("m", entries.slice(30));
  expect(auditRecord(head, reader.rows("m"), { chain })).toMatchObject({ ok: true, status: "completed" });
  reader.close();
  writer.close();
});

test("a forged but legal move with new hashes passes steps 1 and 2, and fails step 3", () => {
  // Mirrored, the whole mission is as safe and complete as it was, but its first move is not the planner's.
  const honest = runMission(
    grid`
    . .
    . .`,
    { count: 1 },
  ).entries;
  const mirror = ([x, y]) => [y, x];
  const forged = honest.map((entry) => {
    const { cell, from, route, scan } = entry.event;
    const changes = {
      ...(cell && { cell: mirror(cell) }),
      ...(from && { from: mirror(from) }),
      ...(route && { route: route.map(mirror) }),
      ...(scan && { scan: [...scan].map((_, way) => scan[(10 - way) % 8]).join("") }),
    };
    return { ...entry, event: { ...entry.event, ...changes } };
  });
  expect(auditEntries(forged, { skipDecisions: true }).ok).toBe(true);
  const plan = honest.find(({ event }) => event.type === "MovePlanned");
  expect(found(auditEntries(forged))).toEqual([`decision@${plan.seq}`]);
  expect(found(auditEntries(forged, { skipDecisions: true, expect: auditEntries(honest).digest }))).toEqual([
    `digest@${honest.length}`,
  ]);
});

test("no removed event gets past the audit, even with the rest renumbered and new hashes", () => {
  for (let seq = 2; seq <= LAST; seq++) {
    const rest = entries.filter((entry) => entry.seq !== seq);
    const renumbered = rest.map((entry, i) => ({
      ...entry,
      seq: i + 1,
      cause: entry.cause - Number(entry.cause > seq),
    }));
    expect(auditEntries(renumbered).ok, `without event ${seq}`).toBe(false);
  }
});

test("no forgery makes the audit throw", () => {
  const rough = roughMission(5, "hilbert").slice(0, 250);
  const forgery = fc.tuple(fc.nat(rough.length - 2), fc.nat(rough.length - 1), fc.nat(12), fc.boolean());
  fc.assert(
    fc.property(fc.array(forgery, { minLength: 1, maxLength: 12 }), (forgeries) => {
      const forged = [...rough];
      for (const [at, from, number, keepsType] of forgeries) {
        const text = JSON.stringify(rough[keepsType ? at + 1 : from].event).replace(/\d+/g, (old, place) =>
          (place + from) % 3 === 0 ? String(number) : old,
        );
        forged[at + 1] = { ...forged[at + 1], event: JSON.parse(text) };
      }
      expect(auditEntries(forged).events).toBe(rough.length);
    }),
    { seed: 4, numRuns: Number(process.env.HFLEET_PROPERTY_RUNS ?? 100) },
  );
});
