import { type Area, emptyGrid, type Grid } from "../../core/grid/index.ts";
import { InputError, type Phrase } from "../../core/input-error/index.ts";
import { UNSCALED_CELL_METRES } from "../../mission/settings/index.ts";
import { FREE, type Raster, UNKNOWN } from "./raster.ts";

export interface MapFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface MapOptions {
  readonly cellMetres?: number | undefined;
}

export interface LoadedMap {
  /** The file's name without its folder, or the size as in `16x16`. */
  readonly name: string;
  readonly grid: Grid;
  readonly area: Area;
  /** Whether the file gives the area's scale and origin, as only a ROS map does. */
  readonly placed?: true;
  /** 1 where the map says nothing, by `indexOf`. Those cells are blocked in `grid`. Absent if there are none. */
  readonly unknown?: Uint8Array;
  /** What was assumed or left out, as sentences that the user should see. */
  readonly notes: readonly Phrase[];
}

/** A map's cells, with their place in the world if the format gives one. */
export type Cells = Raster & Partial<Pick<Area, "cellMetres" | "origin">>;

/** Paths in a map's YAML come from any system. */
export const fileNameOf = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);

export function toLoadedMap(source: string, cells: Cells, options: MapOptions, notes: readonly Phrase[]): LoadedMap {
  const { width, height, states } = cells;
  if (!states.includes(FREE)) {
    throw new InputError({
      source,
      problem: `no cell is free: all ${width}×${height} are blocked or unknown`,
      advice: 'Mark free cells with "." or 0',
    });
  }
  const grid = emptyGrid(width, height);
  const unknown = states.includes(UNKNOWN) ? new Uint8Array(states.length) : undefined;
  for (let y = 0; y < height; y++) {
    const row = (height - 1 - y) * width;
    for (let x = 0; x < width; x++) {
      const state = states[row + x];
      if (state !== FREE) grid.blocked[y * width + x] = 1;
      if (state === UNKNOWN) unknown![y * width + x] = 1;
    }
  }
  const cellMetres = cells.cellMetres ?? options.cellMetres ?? UNSCALED_CELL_METRES;
  const area = { width, height, cellMetres, origin: cells.origin ?? { x: 0, y: 0, yaw: 0 } };
  return {
    name: fileNameOf(source),
    grid,
    area,
    ...(cells.origin && { placed: true }),
    ...(unknown && { unknown }),
    notes,
  };
}
