import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { FORMAT_VERSION } from "../../libs/mission/events/index.ts";
import { isDecision, LOGIC_VERSION, STRATEGY_NAMES } from "../../libs/mission/state/index.ts";
import { auditEntries } from "../support/audited-records.ts";
import { asOfToday, entriesIn, GRID_LOGIC, KEPT_LOGICS, logicFixture, readLogicFixture } from "./fixtures.ts";
import { EVENT_TYPES, FLOOR_KINDS, kindsIn } from "./floor-events.ts";
import { digestOfDecisions } from "./large-missions.ts";

const fixtures = KEPT_LOGICS.filter((logic) => existsSync(logicFixture(logic))).map((logic) => ({
  logic,
  ...readLogicFixture(logic),
}));

test("the present logic has a fixture, in the present format, with every strategy and type of event", () => {
  expect(
    fixtures.map(({ logic }) => logic),
    "Record it with: npm run fixtures",
  ).toEqual(KEPT_LOGICS);
  const present = fixtures.at(-1)!;
  expect(present.format, "A new format needs a new LOGIC_VERSION, so that older services stand back").toBe(
    FORMAT_VERSION,
  );
  const all = fixtures.flatMap(({ logs }) => Object.values(logs));
  const strategies = new Set(all.map(([[, { event }]]) => event.strategy));
  expect(strategies, "A new strategy needs a new LOGIC_VERSION").toEqual(new Set(STRATEGY_NAMES));
  expect(new Set(all.flatMap((log) => log.map(([, { event }]) => event.type)))).toEqual(new Set(EVENT_TYPES));
  const floors = Object.values(present.logs).filter(([[, { event }]]) => event.floor);
  const met = new Set(floors.flatMap((log) => kindsIn(entriesIn(log))));
  expect(FLOOR_KINDS.filter((kind) => !met.has(kind))).toEqual([]);
});

describe.each(fixtures)("of logic $logic", ({ logic, logs, digests }) => {
  const changed = `A decision has changed: undo that, or raise LOGIC_VERSION${logic === GRID_LOGIC ? " and GRID_LOGIC" : ""}`;
  const names = Object.keys(logs).filter((name) => logic === LOGIC_VERSION || !logs[name][0][1].event.floor);

  test.each(names)("%s is decided as it was", (name) => {
    const entries = asOfToday(entriesIn(logs[name]), logic);
    const { findings, checks, decisionsCompared } = auditEntries(entries);
    expect(findings, changed).toEqual([]);
    const ours = entries.slice(entries.findIndex(({ event }) => event.logic === LOGIC_VERSION));
    expect([checks.decisions, decisionsCompared]).toEqual([
      "passed",
      ours.filter(({ event }) => isDecision(event.type)).length,
    ]);
  });

  for (const [name, digest] of Object.entries(digests))
    test(`${name} is simulated with the same decisions`, () => expect(digestOfDecisions(name), changed).toBe(digest));
});
