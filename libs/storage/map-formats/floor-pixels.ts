import type { Size } from "../../core/grid/index.ts";
import type { Phrase } from "../../core/input-error/index.ts";
import { checkAreaSize, type Raster } from "./raster.ts";

/** Anything coarser is divided, since a body is fitted between obstacles to the nearest pixel. */
const COARSEST_PIXEL_METRES = 0.1;
const USUAL_PIXEL_METRES = 0.05;

/** A resolution may have passed through a 32-bit float. */
const ROUNDING = 1 - 1e-6;

export const isFine = (sideMetres: number): boolean => sideMetres * ROUNDING <= COARSEST_PIXEL_METRES;

/** A floor mission's pixels, and how many of them lie along one side of what was divided. */
export interface Division extends Size {
  readonly cellMetres: number;
  readonly parts: number;
}

/** How squares of a given side are divided into a floor mission's pixels. Refuses too many. */
export function divisionOf(source: string, size: Size, sideMetres: number, advice: Phrase): Division {
  const parts = isFine(sideMetres) ? 1 : Math.ceil((sideMetres * ROUNDING) / USUAL_PIXEL_METRES);
  const pixels = { width: size.width * parts, height: size.height * parts };
  checkAreaSize(source, pixels, advice, "pixels");
  return { ...pixels, parts, cellMetres: parts === 1 ? sideMetres : Number((sideMetres / parts).toPrecision(14)) };
}

export function divide(coarse: Raster, { width, height, parts }: Division): Raster {
  if (parts === 1) return coarse;
  const states = new Uint8Array(width * height);
  for (let y = 0; y < coarse.height; y++) {
    const row = y * parts * width;
    for (let x = 0; x < coarse.width; x++)
      states.fill(coarse.states[y * coarse.width + x]!, row + x * parts, row + (x + 1) * parts);
    for (let copy = 1; copy < parts; copy++) states.copyWithin(row + copy * width, row, row + width);
  }
  return { width, height, states };
}
