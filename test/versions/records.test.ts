import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { fold, LOGIC_VERSION } from "../../libs/mission/state/index.ts";
import { summaryOf } from "../../libs/mission/status/index.ts";
import { auditRecord } from "../../libs/review/audit/index.ts";
import { openReader, type RecordReader } from "../../libs/storage/record/index.ts";
import { chain } from "../support/audited-records.ts";
import { tempFolder } from "../support/temp-folder.ts";

const FIXTURE = new URL("../fixtures/format-1/", import.meta.url);
const KEPT = JSON.parse(readFileSync(new URL("missions.json", FIXTURE), "utf8"));
let reader: RecordReader;

beforeAll(() => {
  // SQLite puts side files next to a database that it reads.
  const copy = join(tempFolder(), "events.db");
  copyFileSync(new URL("events.db", FIXTURE), copy);
  reader = openReader(copy);
});
afterAll(() => reader.close());

describe.each(KEPT)(
  "the format 1 mission $mission",
  ({ mission, logic, digest, status, events, covered, holes, moves }) => {
    const audit = (skipDecisions: boolean) =>
      auditRecord(reader.mission(mission), reader.rows(mission), { chain, expect: digest, skipDecisions });

    test("opens, replays and audits as it did when it was recorded", () => {
      const figures = { status, events, covered, holes, moves };
      expect(audit(true)).toMatchObject({ findings: [], checks: { record: "passed", safety: "passed" }, ...figures });
      expect(summaryOf([...reader.entries(mission)].reduce(fold, undefined))).toMatchObject(figures);
    });

    test("is decided as it was, unless LOGIC_VERSION has been raised", () => {
      const { findings, checks } = audit(false);
      expect(findings, "The deciders have changed: raise LOGIC_VERSION").toEqual([]);
      expect(checks.decisions).toBe(logic === LOGIC_VERSION ? "passed" : "skipped");
    });
  },
);
