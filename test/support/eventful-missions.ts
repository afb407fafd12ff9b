import fc from "fast-check";
import { cellAt, emptyGrid, type Grid, indexOf } from "../../libs/core/grid/index.ts";
import type { Scenario } from "./missions.ts";

/** Missions among holes, of which some have a stale prior map, a robot that breaks down, or one that joins later. */
export const eventfulMissions: fc.Arbitrary<{ world: Grid; scenario: Scenario }> = fc
  .record({
    width: fc.noBias(fc.integer({ min: 6, max: 22 })),
    height: fc.noBias(fc.integer({ min: 6, max: 16 })),
    percentBlocked: fc.constantFrom(0, 10, 25),
    count: fc.integer({ min: 2, max: 6 }),
    hasPriorMap: fc.boolean(),
    returnToStart: fc.boolean(),
    breaksAfterMoves: fc.nat(40),
    numbers: fc.infiniteStream(fc.noBias(fc.nat(9999))),
  })
  .map(({ width, height, percentBlocked, count, hasPriorMap, returnToStart, breaksAfterMoves, numbers }) => {
    const below = (limit: number): number => numbers.next().value % limit;
    const world = emptyGrid(width, height);
    world.blocked.forEach((_, cell) => (world.blocked[cell] = Number(below(100) < percentBlocked)));
    const free = [...world.blocked.keys()]
      .filter((cell) => world.blocked[cell] === 0)
      .map((cell) => cellAt(world, cell));
    const starts = Array.from({ length: count }, () => free.splice(below(free.length), 1)[0]!);
    // No robot can get there before the new one is added.
    const start = free.find(([x, y]) => starts.every(([u, v]) => Math.max(Math.abs(x - u), Math.abs(y - v)) > 2));
    const known = { ...world, blocked: world.blocked.map((blocked) => blocked ^ Number(below(100) < 10)) };
    if (start !== undefined) known.blocked[indexOf(world, start)] = 0;
    const scenario: Scenario = {
      starts,
      returnToStart,
      ...(hasPriorMap && { known }),
      failures: [{ robot: "r2", afterMoves: breaksAfterMoves }],
      orders: start && [{ atMs: 500, event: { type: "RobotAdded", robot: "late", start, by: "test" } }],
      slowness: ({ index }) => 1 + (index % 3),
    };
    return { world, scenario };
  });
