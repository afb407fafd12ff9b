import fc from "fast-check";
import { expect, test } from "vitest";
import { eventfulMissions } from "../../../test/support/eventful-missions.ts";
import { specOf } from "../../../test/support/missions.ts";
import { simulate } from "../simulation/index.ts";
import { PlannerBuffers } from "../strategies/index.ts";
import { homePlanner } from "./going-home.ts";

test("a new home planner finds the same way as one that has seen the whole mission", () => {
  let routes = 0;
  fc.assert(
    fc.property(eventfulMissions, ({ world, scenario }) => {
      const old = homePlanner(new PlannerBuffers());
      for (const { state } of simulate(world, specOf(world, { ...scenario, returnToStart: true }), scenario))
        for (const robot of state.asked) {
          const planned = old(state, robot);
          expect(homePlanner(new PlannerBuffers())(state, robot)).toEqual(planned);
          if (planned !== undefined) routes++;
        }
    }),
    { seed: 12, numRuns: 8 },
  );
  expect(routes).toBeGreaterThan(100);
});
