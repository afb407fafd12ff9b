import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { holePairs, nodesOf, squareWith } from "../../../../test/support/curve-worlds.ts";
import { faultsOf } from "../../../../test/support/judge.ts";
import { runMission } from "../../../../test/support/missions.ts";
import { cellOfNode } from "../../../core/curve/index.ts";
import { grid } from "../../../core/grid/index.ts";
import { paperWalk } from "../../evasion-rules/index.ts";

const walkOf = (order, blocked) => paperWalk(order, blocked).steps.map(({ node }) => node);
const plansOf = (mission) => mission.events("MovePlanned").map(({ reason, rule }) => `${reason} ${rule ?? ""}`.trim());

describe("strategy paper", () => {
  it("drives the paper's walk round every hole of one or two nodes at order 2", () => {
    for (const blocked of holePairs(2)) {
      const { trace } = runMission(squareWith(2, blocked), { strategy: "paper", starts: [[0, 0]] });
      expect(nodesOf(2, trace, "r1"), `holes ${blocked}`).toEqual(walkOf(2, blocked));
    }
  });

  it.each([
    [3, 2],
    [4, 2],
    [4, 3],
  ])("has each robot at order %i drive that walk in its own sub-square of order %i", (order, subOrder) => {
    const [count, nodes] = [4 ** (order - subOrder), 4 ** subOrder];
    const holes = fc.array(fc.noBias(fc.constantFrom(...holePairs(subOrder))), { minLength: count, maxLength: count });
    fc.assert(
      fc.property(holes, (blocked) => {
        const world = squareWith(
          order,
          blocked.flatMap((pair, robot) => pair.map((node) => robot * nodes + node)),
        );
        const starts = blocked.map((_, robot) => cellOfNode(order, robot * nodes));
        const mission = runMission(world, { strategy: "paper", starts, sectors: "in-order" });
        blocked.forEach((pair, robot) =>
          expect(nodesOf(order, mission.trace, `r${robot + 1}`).map((node) => node - robot * nodes)).toEqual(
            walkOf(subOrder, pair),
          ),
        );
        expect(plansOf(mission)).not.toContain("detour outside-theorem");
      }),
      { seed: 1, numRuns: Number(process.env.HFLEET_PROPERTY_RUNS ?? 15) },
    );
  });

  it("names the rule behind each evasion", () => {
    const mission = runMission(squareWith(2, [2, 3]), { strategy: "paper", count: 1 });
    expect(plansOf(mission).slice(0, 5)).toEqual(["curve", ...Array(3).fill("evasion turn-pair-2"), "curve"]);
  });

  it("takes the general detour round a wall and a sealed pocket, and says so", () => {
    const world = grid`
      . . . . . . . .
      . . . . # # # .
      . . . . # . # .
      . . . . # # # .
      # # # . . . . .
      . . . . . . . .
      . . . . . . . .
      . . . . . . . #`;
    const mission = runMission(world, { strategy: "paper", count: 1 });
    expect(faultsOf(world, mission.trace, { cutsCorners: true })).toEqual([]);
    expect(mission.state.counts.covered).toBe(64 - 13);
    expect(plansOf(mission)).toContain("detour outside-theorem");
  });
});
