import { describe, expect, it } from "vitest";
import { type Scenario, specOf } from "../../../../test/support/missions.ts";
import { type Cell, emptyGrid, type Grid, grid, indexOf } from "../../../core/grid/index.ts";
import { simulate } from "../../simulation/index.ts";

/** Each robot's cells as the mission begins. */
function sectorsOf(world: Grid, scenario: Scenario): number[][] {
  for (const { state, entry } of simulate(world, specOf(world, scenario)))
    if (entry.event.type === "SectorsAssigned")
      return entry.event.sectors.map(({ runs }) => runs.flatMap((run) => [...state.curve.cells.subarray(...run)]));
  throw new Error("No sectors were assigned");
}

const cornersOf = (world: Grid, cells: number[]) => {
  const [xs, ys] = [cells.map((cell) => cell % world.width), cells.map((cell) => Math.floor(cell / world.width))];
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
};

describe("sectors", () => {
  it("are the quadrants, in the curve's order, for four robots on a square", () => {
    const world = emptyGrid(8, 8);
    expect(sectorsOf(world, { count: 4 }).map((cells) => cornersOf(world, cells))).toEqual([
      [0, 0, 3, 3],
      [0, 4, 3, 7],
      [4, 4, 7, 7],
      [4, 0, 7, 3],
    ]);
  });

  it.each([
    [16, 16, 16],
    [13, 7, 5],
    [1, 9, 9],
    [1, 1, 1],
  ])("part a %i×%i area equally among %i robots", (width, height, count) => {
    const sectors = sectorsOf(emptyGrid(width, height), { count });
    const sizes = sectors.map((cells) => cells.length);
    expect(sectors.flat().sort((a, b) => a - b)).toEqual([...Array(width * height).keys()]);
    expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThanOrEqual(1);
  });

  it("go to the robots that start nearest", () => {
    const world = emptyGrid(16, 16);
    const starts: Cell[] = [9, 2, 14, 7, 0, 11, 5, 12, 3, 15, 8, 1, 6, 13, 4, 10].map((square) => [
      4 * (square % 4) + (square % 3),
      4 * Math.floor(square / 4) + 3,
    ]);
    sectorsOf(world, { starts }).forEach((cells, robot) => expect(cells).toContain(indexOf(world, starts[robot])));
  });

  it("go to robots at one dock so that their ways do not cross", () => {
    const world = emptyGrid(16, 16);
    const starts = [1, 0, 3, 2].map((place): Cell => [place % 2, place >> 1]);
    const corners = sectorsOf(world, { starts }).map((cells) => cornersOf(world, cells).slice(0, 2));
    expect(corners).toEqual(starts.map(([x, y]) => [8 * x, 8 * y]));
  });

  it("are balanced on the prior map's free cells that a robot can reach", () => {
    const world = grid`
      . . # # # # # #
      . . # # # # # #
      # # # # # # # #
      . . . . # # # #
      . . . . . . . .
      . . . . . . . .`;
    const isWork = (cell: number) => world.blocked[cell] === 0 && cell < 3 * world.width;
    const sectors = sectorsOf(world, { count: 4, known: world });
    expect(sectors.map((cells) => cells.filter(isWork).length)).toEqual([5, 5, 5, 5]);
    expect(sectors.flat()).toHaveLength(48);
  });

  it.each(["in-order", "nearest"])("follow the robots' speeds, given out %s", (sectors) => {
    const robots = [
      { name: "r1", start: [8, 0], topSpeed: 0.8 },
      { name: "r2", start: [0, 0], topSpeed: 0.1 },
    ];
    const shares = sectorsOf(emptyGrid(9, 9), { robots, sectors });
    expect(shares.map((cells) => cells.length)).toEqual([72, 9]);
    expect(shares[sectors === "nearest" ? 1 : 0]).toContain(0);
  });

  it("are equal runs when the prior map has nothing free", () => {
    const known = { ...emptyGrid(4, 4), blocked: new Uint8Array(16).fill(1) };
    expect(sectorsOf(emptyGrid(4, 4), { count: 2, known }).map((cells) => cells.length)).toEqual([8, 8]);
  });
});
