import type { Size } from "../../core/grid/index.ts";
import { type Field, InputError, type Phrase } from "../../core/input-error/index.ts";
import { LIMITS } from "../../core/limits/index.ts";

/** Ordered so that a cell takes the greatest state of the pixels under it. */
export const FREE = 0;
export const UNKNOWN = 1;
export const BLOCKED = 2;
export type Occupancy = typeof FREE | typeof UNKNOWN | typeof BLOCKED;

/** The states of cells or pixels in the order of a file: top row first. */
export interface Raster extends Size {
  readonly states: Uint8Array;
}

/** A file being read: its name for errors, and where to say what was assumed or left out. */
export interface Reading {
  readonly source: string;
  readonly note: (text: Phrase) => void;
}

/** The field of `MapOptions`, for advice that mentions it. */
export const CELL_SIZE: Field = ["cellMetres"];

export const formatCount = (count: number): string => count.toLocaleString("en");

export const metres = (length: number): string => `${Number(length.toPrecision(4))} m`;

export function checkAreaSize(
  source: string,
  { width, height }: Size,
  advice: Phrase = "Split it into smaller areas",
  unit: "cells" | "pixels" = "cells",
): void {
  if (Math.max(width, height) <= LIMITS.sideCells && width * height <= LIMITS.areaCells) return;
  const limit = `${formatCount(LIMITS.sideCells)} ${unit} a side and ${formatCount(LIMITS.areaCells)} in all`;
  throw new InputError({
    source,
    problem: `an area of ${width}×${height} ${unit} is over the limit of ${limit}`,
    advice,
  });
}

export function rasterOfRows(rows: readonly Uint8Array[]): Raster {
  const width = rows[0]?.length ?? 0;
  const states = new Uint8Array(width * rows.length);
  rows.forEach((row, at) => states.set(row, at * width));
  return { width, height: rows.length, states };
}
