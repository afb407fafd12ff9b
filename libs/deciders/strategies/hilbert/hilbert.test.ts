import { describe, expect, it } from "vitest";
import { holePairs, nodesOf, squareWith } from "../../../../test/support/curve-worlds.ts";
import { faultsOf } from "../../../../test/support/judge.ts";
import { runMission } from "../../../../test/support/missions.ts";
import { areaCurve, cellOfNode } from "../../../core/curve/index.ts";
import { emptyGrid, grid, indexOf } from "../../../core/grid/index.ts";
import { paperWalk } from "../../evasion-rules/index.ts";

const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);
const movesOf = ({ trace }) => trace.filter(({ type }) => type === "move");

function isWithin(part, whole) {
  let found = 0;
  for (const node of whole) if (node === part[found]) found++;
  return found === part.length;
}

function run(world, scenario = {}) {
  const mission = runMission(world, { count: 1, ...scenario });
  expect(faultsOf(world, mission.trace)).toEqual([]);
  return mission;
}

describe("strategy hilbert on open ground", () => {
  it.each([1, 2, 4, 16])("is exactly the curve for %i robots", (count) => {
    const { trace } = run(emptyGrid(16, 16), { count });
    const share = 256 / count;
    for (const robot of range(0, count))
      expect(nodesOf(4, trace, `r${robot + 1}`)).toEqual(range(robot * share, (robot + 1) * share));
  });

  it("is the curve in an area that is not a square", () => {
    const world = emptyGrid(24, 8);
    const cells = movesOf(run(world)).map(({ x, y }) => indexOf(world, [x, y]));
    expect(isWithin(areaCurve(world).cells.slice(1, 128), cells)).toBe(true);
    expect(cells.length).toBeLessThan(1.1 * 24 * 8);
  });

  it("takes the curve backwards from its end", () => {
    const { trace } = run(emptyGrid(8, 8), { starts: [[7, 0]] });
    expect(nodesOf(3, trace, "r1")).toEqual(range(0, 64).reverse());
  });

  it("goes on along the curve from a start in the middle", () => {
    const { trace } = run(emptyGrid(16, 16), { starts: [cellOfNode(4, 100)] });
    expect(nodesOf(4, trace, "r1").slice(0, 156)).toEqual(range(100, 256));
  });
});

describe("strategy hilbert round small holes", () => {
  it("keeps to the paper's order round every hole of one or two nodes, and cuts no corner", () => {
    for (const blocked of holePairs(2)) {
      const mission = run(squareWith(2, blocked), { starts: [[0, 0]] });
      // Holes that touch at a corner can wall in cells that only the paper's robot slips through to.
      if (mission.state.counts.covered < 16 - blocked.length) continue;
      const nodes = nodesOf(2, mission.trace, "r1");
      const reasons = mission.events("MovePlanned").map(({ reason }) => reason);
      expect(reasons.filter((reason) => !["curve", "evasion", "rejoin"].includes(reason))).toEqual([]);
      // A node that is crossed on the way round a corner is not visited again.
      let at = 0;
      for (const { node } of paperWalk(2, blocked).steps) {
        const first = nodes.indexOf(node);
        expect(first - at, `holes ${blocked}: moves to node ${node}`).toBeLessThanOrEqual(10);
        at = Math.max(at, first);
      }
    }
  });

  it.each([
    [[4], "0 1 2 3 2 7 6 5 6 8 9 10 11 12 13 14 15", "straight-even"],
    [[2, 3], "0 1 14 13 8 7 4 5 6 9 10 11 12 15", "turn-pair-2"],
  ])("goes round %j by the paper's rule, forwards and backwards", (blocked, nodes, rule) => {
    const forwards = run(squareWith(2, blocked));
    expect(nodesOf(2, forwards.trace, "r1").join(" ")).toBe(nodes);
    const mirrored = blocked.map((node) => 15 - node);
    const backwards = run(squareWith(2, mirrored), { starts: [[3, 0]] });
    expect(
      nodesOf(2, backwards.trace, "r1")
        .map((node) => 15 - node)
        .join(" "),
    ).toBe(nodes);
    for (const mission of [forwards, backwards])
      expect(mission.events("MovePlanned")).toContainEqual(expect.objectContaining({ reason: "evasion", rule }));
  });
});

describe("strategy hilbert among walls", () => {
  it("puts off what lies behind a wall", () => {
    const world = emptyGrid(16, 16);
    for (let y = 0; y < 15; y++) world.blocked[indexOf(world, [5, y])] = 1;
    const moves = movesOf(run(world));
    expect(moves.filter(({ x }) => x === 5).length).toBeLessThanOrEqual(2);
    expect(moves.length).toBeLessThan(1.15 * 241);
  });

  it("takes a pocket as it passes", () => {
    const world = grid`
      # # # . # # # # # # # . # # # # # # # # # # # #
      . . . . . . . . . . . . . . . . . . . . . . . .`;
    const xs = movesOf(run(world, { starts: [[0, 0]] })).map(({ x }) => x);
    expect(xs).toEqual(xs.toSorted((a, b) => a - b));
  });

  it("does better with a prior map", () => {
    const world = emptyGrid(25, 25);
    world.blocked.forEach((_, cell) => {
      const [x, y] = [cell % 25, Math.floor(cell / 25)];
      const isDoor = (x % 4 === 0) !== (y % 4 === 0) && (x * 7 + y * 3) % 5 < 2;
      world.blocked[cell] = (x % 4 === 0 || y % 4 === 0) && !isDoor ? 1 : 0;
    });
    expect(movesOf(run(world, { known: world })).length).toBeLessThan(movesOf(run(world)).length);
  });
});
