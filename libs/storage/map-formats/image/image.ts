import type { Size } from "../../../core/grid/index.ts";
import { InputError } from "../../../core/input-error/index.ts";

export const WHITE = 0xffff;

/** Top row first. */
export interface Image extends Size {
  /** The mean of red, green and blue, from 0 to `WHITE`. */
  readonly shades: Uint16Array;
  /** 1 where a pixel is less than opaque. */
  readonly transparent?: Uint8Array | undefined;
}

/** A decoder calls this with the size in the header, before it takes memory for the pixels. */
export type CheckSize = (size: Size) => void;

export const damaged = (source: string, cause: string, place?: string): InputError =>
  new InputError({ source, place, problem: `the image is damaged: ${cause}`, advice: "Copy or save it again" });

export function imageOfRgba({ width, height }: Size, rgba: ArrayLike<number>, full: number, hasAlpha: boolean): Image {
  const shades = new Uint16Array(width * height);
  const transparent = hasAlpha ? new Uint8Array(shades.length) : undefined;
  const scale = WHITE / (3 * full);
  for (let pixel = 0, at = 0; pixel < shades.length; pixel++, at += 4) {
    shades[pixel] = Math.round((rgba[at]! + rgba[at + 1]! + rgba[at + 2]!) * scale);
    if (transparent && rgba[at + 3]! < full) transparent[pixel] = 1;
  }
  return { width, height, shades, transparent };
}
