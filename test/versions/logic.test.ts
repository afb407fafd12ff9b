import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { FORMAT_VERSION, MissionEvent } from "../../libs/mission/events/index.ts";
import { isDecision, LOGIC_VERSION, STRATEGY_NAMES } from "../../libs/mission/state/index.ts";
import { auditEntries } from "../support/audited-records.ts";
import { entriesIn, logicFixture, readLogicFixture } from "./fixtures.ts";
import { digestOfDecisions } from "./large-missions.ts";

const CHANGED = "A decision has changed: undo that, or raise LOGIC_VERSION";

const isRecorded = existsSync(logicFixture(LOGIC_VERSION));
const { format, logs, digests } = isRecorded
  ? readLogicFixture(LOGIC_VERSION)
  : { format: FORMAT_VERSION, logs: {}, digests: {} };

test("the present logic has a fixture, in the present format, with every strategy and type of event", () => {
  expect(isRecorded, "Record it with: npm run fixtures").toBe(true);
  expect(format, "A new format needs a new LOGIC_VERSION, so that older services stand back").toBe(FORMAT_VERSION);
  const strategies = new Set(Object.values(logs).map(([[, { event }]]) => event.strategy));
  expect(strategies, "A new strategy needs a new LOGIC_VERSION").toEqual(new Set(STRATEGY_NAMES));
  const types = new Set(Object.values(logs).flatMap((log) => log.map(([, { event }]) => event.type)));
  expect([...types].sort()).toEqual(MissionEvent.members.map(({ fields }) => fields.type.literals[0]).sort());
});

test.each(Object.keys(logs))("%s is decided as it was", (name) => {
  const entries = entriesIn(logs[name]);
  const { findings, checks, decisionsCompared } = auditEntries(entries);
  expect(findings, CHANGED).toEqual([]);
  const ours = entries.slice(entries.findIndex(({ event }) => event.logic === LOGIC_VERSION));
  expect([checks.decisions, decisionsCompared]).toEqual([
    "passed",
    ours.filter(({ event }) => isDecision(event.type)).length,
  ]);
});

test.each(Object.keys(digests))("%s is simulated with the same decisions", (name) => {
  expect(digestOfDecisions(name), CHANGED).toBe(digests[name]);
});
