import { printable } from "../../../libs/core/text/index.ts";
import { type Fleet, readFleet } from "../../../libs/storage/fleet-file/index.ts";
import { tell } from "../framework/streams.ts";
import type { MissionValues } from "./mission-options.ts";

/** Reads a fleet file, and says on standard error what was assumed of its map. */
export async function loadFleet(source: string, { radius, tool, ignoreSpecks }: MissionValues): Promise<Fleet> {
  const fleet = await readFleet(source, { radiusMetres: radius, toolMetres: tool, ignoreSpecks });
  for (const note of fleet.notes) tell(`Note on ${printable(note)}`);
  return fleet;
}
