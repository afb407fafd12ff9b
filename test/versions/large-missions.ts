import { createHash } from "node:crypto";
import { cellAt, emptyGrid, type Grid } from "../../libs/core/grid/index.ts";
import { isDecision } from "../../libs/mission/state/index.ts";
import { Dice } from "../dst/dice.ts";
import { runMission } from "../support/missions.ts";

/** Rooms with furniture. A wall's cell is a door with a chance of `doorShare`. */
export function building(side: number, seed: number, doorShare = 0.2): Grid {
  const dice = new Dice(seed, "building");
  const world = emptyGrid(side, side);
  world.blocked.forEach((_, cell) => {
    const [x, y] = cellAt(world, cell);
    world.blocked[cell] = Number(dice.happens(x % 9 === 8 || y % 7 === 6 ? 1 - doorShare : 0.07));
  });
  return world;
}

/** Long aisles, so that the way to a near cell is long. */
function aisles(side: number): Grid {
  const world = emptyGrid(side, side);
  world.blocked.forEach((_, cell) => {
    const [x, y] = cellAt(world, cell);
    world.blocked[cell] = Number(y % 4 === 3 && (x + 11 * y) % side > 1);
  });
  return world;
}

/** The free cells of a corner. */
export const dockIn = (world: Grid, side: number) =>
  Array.from({ length: side * side }, (_, at) => [at % side, Math.floor(at / side)] as const).filter(
    ([x, y]) => world.blocked[y * world.width + x] === 0,
  );

/** Many limits of the searches are met only on large maps. Their logs are too long to keep, so a digest stands for each. */
export const LARGE_MISSIONS: Readonly<Record<string, () => Parameters<typeof runMission>>> = {
  "hilbert in a large building": () => [building(128, 3, 0.12), { count: 24 }],
  "hilbert from a dock in long aisles": () => [aisles(72), { starts: dockIn(aisles(72), 4) }],
  "paper in a large building": () => [building(80, 4, 0.12), { strategy: "paper", count: 3 }],
  "fast from a dock in long aisles": () => [aisles(56), { strategy: "fast", starts: dockIn(aisles(56), 3) }],
  "fast with a map of a building": () => [building(64, 5), { strategy: "fast", count: 1, known: building(64, 5) }],
};

export function digestOfDecisions(name: string): string {
  const decisions = runMission(...LARGE_MISSIONS[name]()).entries.filter(({ event }) => isDecision(event.type));
  return createHash("sha256").update(JSON.stringify(decisions)).digest("hex");
}
