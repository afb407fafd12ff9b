import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cellOfNode } from "../../core/curve/index.ts";
import { paperWalk } from "./index.ts";

const gap = (a, b) => Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]));

/** How often the walk repeats a node, or "failed" unless it goes by neighbours through every free node to the last. */
function repeatsOf(order, blocked) {
  const { steps } = paperWalk(order, blocked);
  const seen = new Uint8Array(4 ** order);
  for (const { node } of steps) seen[node] = 1;
  const sound =
    steps.at(-1).node === 4 ** order - 1 &&
    steps.every(({ cell }, index) => index === 0 || gap(steps[index - 1].cell, cell) === 1) &&
    seen.every((visited, node) => (visited === 1) !== blocked.includes(node));
  return sound ? steps.length - (4 ** order - new Set(blocked).size) : "failed";
}

describe("the paper's walk", () => {
  it.each([
    [2, { 0: 74, 1: 24, 2: 5, 3: 2 }],
    [3, { 0: 1257, 1: 600, 2: 84, 3: 12 }],
    [4, { 0: 20834, 1: 10200, 2: 1301, 3: 50 }],
  ])(
    "evades every hole of one or two nodes at order %i",
    (order, casesByRepeats) => {
      const counts = {};
      for (let a = 1; a < 4 ** order - 1; a++)
        for (let b = a; b < 4 ** order - 1; b++) {
          const repeats = repeatsOf(order, [a, b]);
          counts[repeats] = (counts[repeats] ?? 0) + 1;
        }
      expect(counts).toEqual(casesByRepeats);
    },
    120_000,
  );

  it.each([
    [[4], "0 1 2 3 7 5 6 7 8 9 10 11 12 13 14 15", "straight-even"],
    [[2, 3], "0 1 13 7 4 5 6 7 8 9 10 11 12 13 14 15", "turn-pair-2"],
    [[4, 7], "0 1 2 3 2 8 6 5 6 8 9 10 11 12 13 14 15", "straight-even-pair"],
    [[8, 11], "0 1 2 3 4 5 6 7 9 10 9 7 13 12 13 14 15", "straight-odd-pair"],
  ])("goes round %j in every orientation, and names the rule", (blocked, nodes, rule) => {
    for (const orientation of ["H", "A", "B", "C"]) {
      const { steps, complete } = paperWalk(2, blocked, orientation);
      expect(complete).toBe(true);
      expect(steps.map(({ node }) => node).join(" ")).toBe(nodes);
      expect(steps.map(({ cell }) => cell)).toEqual(steps.map(({ node }) => cellOfNode(2, node, orientation)));
      expect(steps.findLast((step) => step.rule !== undefined).rule).toBe(rule);
    }
  });

  it("evades many holes that do not touch", () => {
    const cells = Array.from({ length: 256 }, (_, node) => cellOfNode(4, node));
    const inner = [...cells.keys()].slice(1, -1);
    const picks = fc.array(fc.tuple(fc.integer({ min: 1, max: 254 }), fc.nat(8)), { minLength: 3, maxLength: 30 });
    fc.assert(
      fc.property(picks, (picked) => {
        const blocked = [];
        for (const [node, partner] of picked) {
          const around = inner.filter((other) => gap(cells[node], cells[other]) <= 1);
          const hole = [node, around[partner % around.length]];
          if (hole.every((a) => blocked.every((b) => gap(cells[a], cells[b]) > 1))) blocked.push(...hole);
        }
        expect(repeatsOf(4, blocked)).not.toBe("failed");
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it("stops before a hole that is outside the theorem", () => {
    const { steps, complete } = paperWalk(2, [4, 7, 8]);
    expect(complete).toBe(false);
    expect(steps.map(({ node }) => node)).toEqual([0, 1, 2, 3]);
    expect(paperWalk(2, [0])).toEqual({ steps: [], complete: false });
  });

  it("refuses an order or a node that does not exist", () => {
    expect(() => paperWalk(1.5, [])).toThrow("whole number from 0 to 11");
    expect(() => paperWalk(2, [16])).toThrow("has no node 16");
  });
});
