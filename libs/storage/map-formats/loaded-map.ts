import { type Area, emptyGrid, type Grid } from "../../core/grid/index.ts";
import { InputError, type Phrase } from "../../core/input-error/index.ts";
import { UNSCALED_CELL_METRES } from "../../mission/settings/index.ts";
import { divide, divisionOf } from "./floor-pixels.ts";
import { CELL_SIZE, FREE, type Raster, UNKNOWN } from "./raster.ts";

export interface MapFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface MapOptions {
  readonly cellMetres?: number | undefined;
  /** Gives the map for a floor mission: the area's cells are pixels of 0.1 m or less. */
  readonly pixels?: boolean | undefined;
  /** The area that a ROS map's pixels are cut onto, in place of one of its own. Other maps have no place, and ignore it. */
  readonly onto?: Area | undefined;
  /** Reads as free the unknown pixels that lie alone on a ROS map's open floor. */
  readonly ignoreSpecks?: boolean | undefined;
}

export interface LoadedMap {
  /** The file's name without its folder, or the size as in `16x16`. */
  readonly name: string;
  readonly grid: Grid;
  readonly area: Area;
  /** Whether the file gives the area's scale and origin, as only a ROS map does. */
  readonly placed?: true;
  /** In a map read in pixels, how many lie along one cell of the file or of `onto`. A ROS map alone has no cells. */
  readonly pixelsPerCell?: number;
  /** 1 where the map says nothing, by `indexOf`. Those cells are blocked in `grid`. Absent if there are none. */
  readonly unknown?: Uint8Array;
  /** What was assumed or left out, as sentences that the user should see. */
  readonly notes: readonly Phrase[];
}

/** A map's cells, with their place in the world if the format gives one. */
export type Cells = Raster & Partial<Pick<Area, "cellMetres" | "origin">> & Pick<LoadedMap, "pixelsPerCell">;

/** Paths in a map's YAML come from any system. */
export const fileNameOf = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);

function withScale(source: string, cells: Cells, options: MapOptions): Cells & Pick<Area, "cellMetres"> {
  if (cells.cellMetres !== undefined) return { ...cells, cellMetres: cells.cellMetres };
  const cellMetres = options.cellMetres ?? UNSCALED_CELL_METRES;
  if (!options.pixels) return { ...cells, cellMetres };
  const division = divisionOf(source, cells, cellMetres, ["Check ", CELL_SIZE, ", or split it into smaller areas"]);
  return { ...divide(cells, division), cellMetres: division.cellMetres, pixelsPerCell: division.parts };
}

export function toLoadedMap(source: string, cells: Cells, options: MapOptions, notes: readonly Phrase[]): LoadedMap {
  if (!cells.states.includes(FREE)) {
    throw new InputError({
      source,
      problem: `no cell is free: all ${cells.width}×${cells.height} are blocked or unknown`,
      advice: 'Mark free cells with "." or 0',
    });
  }
  const { width, height, states, cellMetres, pixelsPerCell } = withScale(source, cells, options);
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
  const area = { width, height, cellMetres, origin: cells.origin ?? { x: 0, y: 0, yaw: 0 } };
  return {
    name: fileNameOf(source),
    grid,
    area,
    ...(cells.origin && { placed: true }),
    ...(pixelsPerCell !== undefined && { pixelsPerCell }),
    ...(unknown && { unknown }),
    notes,
  };
}
