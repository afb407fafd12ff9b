import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { eventfulMissions } from "../../../test/support/eventful-missions.ts";
import { faultsOf } from "../../../test/support/judge.ts";
import { runMission } from "../../../test/support/missions.ts";
import { cutsCorners, STRATEGY_NAMES } from "../../mission/state/index.ts";
import { PlannerBuffers, STRATEGIES } from "./index.ts";

afterEach(() => vi.restoreAllMocks());

/** Passes each call to the function that goes with its state's key, and makes that function when the key is new. */
function oneForEach(keyOf, make) {
  const made = new Map();
  return (state, ...rest) => {
    if (!made.has(keyOf(state))) made.set(keyOf(state), make());
    return made.get(keyOf(state))(state, ...rest);
  };
}

describe.each(STRATEGY_NAMES)("a %s mission is completed safely", (strategy) => {
  const { planner, workSharer } = STRATEGIES[strategy];

  /** `keyAt` says which planners and which work sharer are in charge in each period of the mission. */
  function expectCompleted(keyAt: (period: number) => number) {
    const seen = new Set<string>();
    fc.assert(
      fc.property(eventfulMissions, fc.integer({ min: 3, max: 40 }), ({ world, scenario }, periodMoves) => {
        const keyOf = ({ counts }) => keyAt(Math.floor(counts.moves / periodMoves));
        vi.spyOn(STRATEGIES[strategy], "planner").mockImplementation(() =>
          oneForEach(keyOf, () => planner(new PlannerBuffers())),
        );
        vi.spyOn(STRATEGIES[strategy], "workSharer").mockImplementation(() => oneForEach(keyOf, workSharer));
        const { state, trace, entries } = runMission(world, { ...scenario, strategy });
        expect(state.phase).toBe("completed");
        expect(faultsOf(world, trace, { cutsCorners: cutsCorners(strategy) })).toEqual([]);
        for (const { event } of entries) seen.add(event.type);
      }),
      { seed: 12, numRuns: Number(process.env.HFLEET_PROPERTY_RUNS ?? 25) },
    );
    expect([...seen]).toEqual(expect.arrayContaining(["WorkHandedOver", "WorkSwapped", "RobotLost", "RobotAdded"]));
  }

  test("when new planners and a new work sharer take it over, again and again", () => {
    expectCompleted((period) => period);
  });

  test("when they find moves and hand-overs that others made since their last call", () => {
    expectCompleted((period) => period % 2);
  });
});
