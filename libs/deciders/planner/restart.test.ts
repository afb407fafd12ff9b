import { expect, test } from "vitest";
import { runMission } from "../../../test/support/missions.ts";
import { EXAMPLES } from "../../core/sample-maps/index.ts";
import { decisionsOf, fold } from "../../mission/state/index.ts";
import { deciderOf } from "../all/index.ts";
import { STRATEGIES } from "../strategies/index.ts";

test.each(Object.keys(STRATEGIES))("a %s planner that skims what is logged goes on to decide alike", (strategy) => {
  const { entries } = runMission(EXAMPLES.find(({ name }) => name === "office").world, { strategy });
  const plans = entries.filter(({ source }) => source.startsWith("planner/"));
  for (const logged of [3, 11, 24]) {
    const decide = decisionsOf([deciderOf("planner", undefined, () => logged)]);
    let state;
    const decided = entries.flatMap((entry) => decide((state = fold(state, entry)), entry));
    const later = (messages) => messages.filter(({ position }) => position > logged).map(({ event }) => event);
    expect(later(plans)).not.toEqual([]);
    expect(later(decided)).toEqual(later(plans));
  }
});
