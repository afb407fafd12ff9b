import { basename } from "node:path";
import { freeRegions } from "../../../libs/core/grid/index.ts";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { printable } from "../../../libs/core/text/index.ts";
import type { MissionMap } from "../../../libs/mission/opening/index.ts";
import { formatM2, squareMetresOf } from "../../../libs/mission/status/index.ts";
import { type MapOptions, readMap } from "../../../libs/storage/map-formats/index.ts";
import { tell } from "../framework/streams.ts";

type Cells = Pick<MissionMap, "area" | "grid">;

const largestRegionM2 = ({ area, grid }: Cells): number =>
  squareMetresOf(
    area,
    freeRegions(grid).sizes.reduce((largest, size) => Math.max(largest, size), 0),
  );

/**
 * Says how much of a ROS map's floor its cells lose, and gives the note. Largest regions are compared, since a door
 * that the grid shuts loses all that lies behind it.
 */
export async function noteGridLoss(source: string, cells: Cells, options: MapOptions): Promise<string[]> {
  const pixels = await readMap(source, { ...options, cellMetres: undefined, pixels: true }).catch((error: unknown) => {
    // Such a map has too many pixels for a floor mission, so there is nothing to point to.
    if (!(error instanceof InputError)) throw error;
  });
  if (!pixels?.placed) return [];
  const [kept, whole] = [largestRegionM2(cells), largestRegionM2(pixels)];
  const percent = Math.round(100 * (1 - kept / whole));
  if (percent < 1) return [];
  const note = `The grid loses ${formatM2(whole - kept)}, or ${percent}% of the floor: its largest region has ${formatM2(kept)} of ${formatM2(whole)}. With --radius, robots sweep along walls and pass every door that they fit.`;
  tell(`Note on ${printable(basename(source))}: ${note}`);
  return [note];
}
