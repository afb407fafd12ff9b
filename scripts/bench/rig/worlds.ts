import { emptyGrid, type Grid } from "../../../libs/core/grid/index.ts";
import { type MissionSpec, placeRobots } from "../../../libs/mission/opening/index.ts";

/** A square on which one cell in twenty is a hole, the same every time. */
export function scatteredWorld(side: number): Grid {
  const world = emptyGrid(side, side);
  for (let cell = 0, random = 1; cell < side * side; cell++)
    world.blocked[cell] = Number((random = (random * 48_271) % 0x7fffffff) % 20 === 0);
  return world;
}

export const specOf = (world: Grid, robots: number): MissionSpec => ({
  name: "bench",
  area: { width: world.width, height: world.height, cellMetres: 1, origin: { x: 0, y: 0, yaw: 0 } },
  ...placeRobots(world, { count: robots }),
  strategy: "hilbert",
  returnToStart: false,
  turnCost: 0,
  by: "bench",
});
