import { simulate } from "../../libs/deciders/simulation/index.ts";
import type { Entry } from "../../libs/mission/events/index.ts";
import { databaseIn, openWriter, type RecordedMission } from "../../libs/storage/record/index.ts";
import { scatteredWorld, specOf } from "./rig/worlds.ts";

/** Simulates a mission on a square floor with 5% holes, unless the folder has it already. */
export function recordOnce(folder: string, side: number, robots: number): RecordedMission {
  const [id, name] = [`bench-${side}-${robots}`, `${side}×${side} cells, ${robots} robots`];
  const writer = openWriter(databaseIn(folder));
  try {
    if (writer.find(id) !== undefined) return writer.mission(id);
    console.error(`Simulating ${name}`);
    const world = scatteredWorld(side);
    const batch: Entry[] = [];
    for (const { entry } of simulate(world, { ...specOf(world, robots), name }))
      if (batch.push(entry) === 20_000) writer.append(id, batch.splice(0));
    writer.append(id, batch);
    return writer.mission(id);
  } finally {
    writer.close();
  }
}
