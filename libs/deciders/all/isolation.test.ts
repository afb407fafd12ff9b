import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { eventfulMissions } from "../../../test/support/eventful-missions.ts";
import { runMission, specOf } from "../../../test/support/missions.ts";
import { emptyGrid } from "../../core/grid/index.ts";
import { type Decider, STRATEGY_NAMES } from "../../mission/state/index.ts";
import { simulate } from "../simulation/index.ts";
import { allDeciders } from "./index.ts";

test("missions that take turns in one process decide exactly as they do alone", () => {
  const twoOfEach = [...STRATEGY_NAMES, ...STRATEGY_NAMES];
  const cases = fc.tuple(...twoOfEach.map(() => eventfulMissions));
  const turns = fc.infiniteStream(fc.noBias(fc.nat(59)));
  fc.assert(
    fc.property(cases, turns, (drawn, turns) => {
      const missions = drawn.map(({ world, scenario: rest }, index) => {
        const scenario = { ...rest, strategy: twoOfEach[index] };
        const steps = simulate(world, specOf(world, scenario), scenario);
        return { alone: runMission(world, scenario).entries, steps, inTurns: [] };
      });
      for (const running = [...missions]; running.length > 0;) {
        const index = turns.next().value % running.length;
        const { done, value } = running[index].steps.next();
        if (done) running.splice(index, 1);
        else running[index].inTurns.push(value.entry);
      }
      for (const { alone, inTurns } of missions) expect(inTurns).toEqual(alone);
    }),
    { seed: 12, numRuns: 5 },
  );
});

/** The events during which the deciders changed the state or the entry. A read-only type can be cast away. */
function changesBy(deciders: readonly Decider[], world, scenario): string[] {
  const changes: string[] = [];
  const watched: Decider = (state, entry, say) => {
    const before = structuredClone({ state, entry });
    for (const decide of deciders) decide(state, entry, say);
    if (!isDeepStrictEqual({ state, entry }, before)) changes.push(entry.event.type);
  };
  expect(runMission(world, { ...scenario, deciders: [watched] }).state.phase).toBe("completed");
  return changes;
}

test.each(STRATEGY_NAMES)("under %s, the deciders leave the state as they found it", (strategy) => {
  fc.assert(
    fc.property(eventfulMissions, ({ world, scenario }) => {
      expect(changesBy(allDeciders(), world, { ...scenario, strategy })).toEqual([]);
    }),
    { seed: 12, numRuns: 4 },
  );
});

test("a decider that writes to the state is noticed", () => {
  const writer: Decider = (state, { event }) => {
    if (event.type === "MissionStarted") state.sensed[15] = 1;
  };
  expect(changesBy([...allDeciders(), writer], emptyGrid(4, 4), { count: 1 })).toEqual(["MissionStarted"]);
});
