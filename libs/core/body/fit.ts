import type { Grid, Size } from "../grid/index.ts";
import type { ReadOnly } from "../read-only/index.ts";
import { eachRowTouched } from "./capsule.ts";

/** 0 or 1 for each cell, by `indexOf`. */
export type Mask = ReadOnly<Uint8Array>;

/**
 * Whether a disc of radius `reach` can drive the leg without touching the edge of the area, or a cell at which the mask
 * is `closed`. A disc that touches such a cell already may still drive a leg that takes it no nearer.
 */
export function legFits(size: Size, mask: Mask, from: number, to: number, reach: number, closed = 1): boolean {
  const { width, height } = size;
  const fromX = from % width;
  const fromY = (from - fromX) / width;
  const dx = (to % width) - fromX;
  const dy = Math.floor(to / width) - fromY;
  const gapAlong = (offset: number): number => Math.sign(offset) * Math.max(0, Math.abs(offset) - 0.5);
  return !eachRowTouched(size, from, to, reach, (y, firstX, lastX) => {
    const isOutside = y < 0 || y >= height;
    for (let x = firstX, cell = y * width + x; x <= lastX; x++, cell++) {
      if (!isOutside && x >= 0 && x < width && mask[cell] !== closed) continue;
      if (from === to || dx * gapAlong(x - fromX) + dy * gapAlong(y - fromY) > 0) return true;
    }
    return false;
  });
}

/** 1 on each cell on whose centre a disc of radius `reach` would touch a blocked cell or the edge of the area. */
export function tightCells(grid: Grid, reach: number): Uint8Array {
  const { width, height, blocked } = grid;
  const tight = new Uint8Array(blocked.length);
  const disc: [dy: number, half: number][] = [];
  eachRowTouched(grid, 0, 0, reach, (dy, _, half) => void disc.push([dy, half]));
  const markRun = (y: number, firstX: number, lastX: number): void => {
    for (const [dy, half] of disc) {
      const row = (y + dy) * width;
      if (row >= 0 && row < tight.length)
        tight.fill(1, row + Math.max(firstX - half, 0), row + Math.min(lastX + half + 1, width));
    }
  };
  for (let y = -1; y <= height; y++) {
    const isBlocked = (x: number): boolean =>
      y < 0 || y === height || x < 0 || x === width || blocked[y * width + x] === 1;
    for (let x = -1; x <= width; x++) {
      if (!isBlocked(x)) continue;
      const firstX = x;
      while (x < width && isBlocked(x + 1)) x++;
      markRun(y, firstX, x);
    }
  }
  return tight;
}

/** Whether the straight line from a point to the centre of a cell crosses no cell at which the mask is 1. */
export function isInSight({ width }: Size, mask: Mask, x: number, y: number, cell: number): boolean {
  const dx = (cell % width) - x;
  const dy = Math.floor(cell / width) - y;
  const steps = Math.ceil(2 * Math.sqrt(dx * dx + dy * dy));
  for (let step = 1; step < steps; step++)
    if (mask[Math.round(y + (dy * step) / steps) * width + Math.round(x + (dx * step) / steps)] === 1) return false;
  return true;
}
