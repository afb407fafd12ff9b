import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { STRATEGIES } from "../../libs/deciders/strategies/index.ts";
import { FAULTS } from "./faults.ts";
import { failureOf, runSeed } from "./run.ts";

const SEEDS = 250;

test(`through ${SEEDS} storms of faults, every mission is safe, ends, and passes its audit`, async () => {
  const failures = [];
  const met = new Set();
  const tookShortcut = new Set();
  for (let seed = 1; seed <= SEEDS; seed++) {
    const outcome = runSeed(seed);
    const { faultLog, spec, record, loggedAnswers } = outcome.trial;
    if (outcome.problems.length > 0) failures.push(failureOf(seed, outcome));
    for (const { kind } of faultLog) met.add(kind);
    for (const { event } of record) met.add("retraced" in event ? "retraced" : event.type);
    met.add(spec.strategy);
    if (loggedAnswers > 0) tookShortcut.add(spec.strategy);
    // vitest gives up on a worker that does not answer.
    await setImmediate();
  }
  expect(failures).toEqual([]);
  const events = ["retraced", "WorkSwapped", "ReturnOrdered", "PriorMapGiven", "MissionFailed", "MissionUpgraded"];
  expect([...met]).toEqual(expect.arrayContaining([...Object.keys(FAULTS), ...Object.keys(STRATEGIES), ...events]));
  expect(tookShortcut).toEqual(new Set(Object.keys(STRATEGIES)));
}, 600_000);

// A floor seed costs as much as ten of a grid.
test.each([2, 5, 9, 12])(
  "through the storm of floor seed %i, the mission is safe, ends, and passes its audit",
  (seed) => {
    const outcome = runSeed(seed, "floor");
    expect(outcome.problems, failureOf(seed, outcome)).toEqual([]);
    expect(outcome.trial.faultLog).not.toEqual([]);
  },
);

test("a seed gives the same run every time", () => {
  expect(runSeed(7).trial.record).toEqual(runSeed(7).trial.record);
});
