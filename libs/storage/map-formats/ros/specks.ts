import type { Field, Phrase } from "../../../core/input-error/index.ts";
import { isFine } from "../floor-pixels.ts";
import { formatCount, FREE, type Raster, UNKNOWN } from "../raster.ts";

/** The field of `MapOptions`, for notes that mention it. */
export const IGNORE_SPECKS: Field = ["ignoreSpecks"];

/** Scattered pixels touch by chance, so a speck may be a few of them. */
const MOST_PIXELS = 4;

/** The speck that starts at a pixel, in the order of the file. A gap in a wall has too few free sides to be one. */
function speckFrom({ width, height, states }: Raster, start: number): number[] {
  const patch = [start];
  let freeSidesOverOthers = 0;
  for (const pixel of patch) {
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    for (let dy = -1; dy <= 1; dy++) {
      for (let dx = -1; dx <= 1; dx++) {
        const next = pixel + dy * width + dx;
        const state = x + dx >= 0 && x + dx < width && y + dy >= 0 && y + dy < height ? states[next] : undefined;
        if (state !== UNKNOWN) freeSidesOverOthers += dx !== 0 && dy !== 0 ? 0 : state === FREE ? 1 : -1;
        else if (next < start || (!patch.includes(next) && patch.push(next) > MOST_PIXELS)) return [];
      }
    }
  }
  return freeSidesOverOthers > 0 ? patch : [];
}

/** The unknown pixels that lie alone on open floor, where a laser's rays passed on either side. */
export function findSpecks(pixels: Raster, pixelMetres: number): number[] {
  // A coarser pixel has room for a real obstacle.
  if (!isFine(pixelMetres)) return [];
  const { width, states } = pixels;
  const specks: number[] = [];
  for (let pixel = 0; pixel < states.length; pixel++)
    if (states[pixel] === UNKNOWN && states[pixel - width] !== UNKNOWN) specks.push(...speckFrom(pixels, pixel));
  return specks;
}

export function withoutSpecks(pixels: Raster, specks: readonly number[]): Raster {
  const states = pixels.states.slice();
  for (const pixel of specks) states[pixel] = FREE;
  return { ...pixels, states };
}

const named = (specks: number): string => `Specks of unknown on open floor (${formatCount(specks)} of the pixels)`;

export const specksIgnored = (specks: number): string => `${named(specks)} are read as free.`;

const countFree = ({ states }: Raster): number => states.reduce((sum, state) => sum + (state === FREE ? 1 : 0), 0);

/** What specks cost, given the area's cells with and without them. Nothing if they cost nothing. */
export function costOfSpecks(specks: number, kept: Raster, cleared: Raster, inPixels: boolean): Phrase | undefined {
  const possible = countFree(cleared);
  const lost = possible - countFree(kept);
  if (lost === 0) return undefined;
  const share = `${formatCount(lost)} of the ${formatCount(possible)}`;
  const cost = inPixels
    ? `cost ${share} pixels that would be free, and the floor round each, since a robot's whole body stays clear of them`
    : `cost ${share} cells that would be free`;
  return [`${named(specks)} ${cost}. If nothing stands there, set `, IGNORE_SPECKS, " to read them as free."];
}
