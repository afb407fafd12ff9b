import { emptyGrid } from "../../libs/core/grid/index.ts";
import { simulate } from "../../libs/deciders/simulation/index.ts";
import type { Entry } from "../../libs/mission/events/index.ts";
import { placeRobots } from "../../libs/mission/opening/index.ts";
import { databaseIn, openWriter, type RecordedMission } from "../../libs/storage/record/index.ts";

/** Simulates a mission on a square floor with 5% holes, unless the folder has it already. */
export function recordOnce(folder: string, side: number, robots: number): RecordedMission {
  const [id, name] = [`bench-${side}-${robots}`, `${side}×${side} cells, ${robots} robots`];
  const writer = openWriter(databaseIn(folder));
  try {
    if (writer.find(id) !== undefined) return writer.mission(id);
    console.error(`Simulating ${name}`);
    const world = emptyGrid(side, side);
    for (let cell = 0, dice = 1; cell < side * side; cell++)
      world.blocked[cell] = Number((dice = (dice * 48_271) % 0x7fffffff) % 20 === 0);
    const area = { width: side, height: side, cellMetres: 1, origin: { x: 0, y: 0, yaw: 0 } };
    const plain = { strategy: "hilbert", returnToStart: false, turnCost: 0, by: "bench" };
    const batch: Entry[] = [];
    for (const { entry } of simulate(world, { name, area, ...plain, ...placeRobots(world, { count: robots }) }))
      if (batch.push(entry) === 20_000) writer.append(id, batch.splice(0));
    writer.append(id, batch);
    return writer.mission(id);
  } finally {
    writer.close();
  }
}
