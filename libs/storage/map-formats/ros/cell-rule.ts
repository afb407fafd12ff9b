import type { Size } from "../../../core/grid/index.ts";
import type { Raster } from "../raster.ts";

/** In floating point 0.3 / 0.05 is not 6, and a resolution that passed through a 32-bit float is further off still. */
const WHOLE_TOLERANCE = 1e-6;
const EDGE_TOLERANCE_PIXELS = 1e-6;

/** About the footprint of a small ground robot. */
const USUAL_CELL_METRES = 0.3;

/** The whole number of pixels that comes nearest to the usual cell. */
export function defaultCellMetres(pixelMetres: number): number {
  const pixels = Math.max(1, Math.round(USUAL_CELL_METRES / pixelMetres + WHOLE_TOLERANCE));
  return Number((pixels * pixelMetres).toPrecision(7));
}

export function pixelsPerCell(cellMetres: number, pixelMetres: number): number {
  const ratio = cellMetres / pixelMetres;
  return Math.abs(ratio - Math.round(ratio)) < WHOLE_TOLERANCE * ratio ? Math.round(ratio) : ratio;
}

/** A partial cell at the top or right edge is dropped. */
export function wholeCells(pixels: Size, cellPixels: number): Size {
  const fit = (side: number): number => Math.floor((side + EDGE_TOLERANCE_PIXELS) / cellPixels);
  return { width: fit(pixels.width), height: fit(pixels.height) };
}

/** Lays cells from the bottom-left corner. Each takes the worst state of the pixels that it overlaps, however little. */
export function layCells(pixels: Raster, cellPixels: number): Raster {
  const { width, height } = wholeCells(pixels, cellPixels);
  const first = (cell: number): number => Math.floor(cell * cellPixels + EDGE_TOLERANCE_PIXELS);
  const end = (cell: number): number => Math.ceil((cell + 1) * cellPixels - EDGE_TOLERANCE_PIXELS);
  const states = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const cellRow = (height - 1 - y) * width;
    for (let pixelY = first(y); pixelY < end(y); pixelY++) {
      const pixelRow = (pixels.height - 1 - pixelY) * pixels.width;
      for (let x = 0; x < width; x++) {
        let worst = states[cellRow + x]!;
        for (let pixelX = first(x), stop = end(x); pixelX < stop; pixelX++) {
          worst = Math.max(worst, pixels.states[pixelRow + pixelX]!);
        }
        states[cellRow + x] = worst;
      }
    }
  }
  return { width, height, states };
}
