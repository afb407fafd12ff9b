import type { Size } from "../../../core/grid/index.ts";
import { InputError } from "../../../core/input-error/index.ts";

export const WHITE = 0xffff;

/** Top row first. */
export interface Image extends Size {
  /** The mean of red, green and blue, from 0 to `WHITE`. */
  readonly shades: Uint16Array;
  /** The brightness that the eye sees, on the same scale. Absent if every pixel is grey. */
  readonly lumas?: Uint16Array | undefined;
  /** Whether compression has moved the shades. */
  readonly lossy?: boolean;
  readonly hasMorePages?: boolean;
  /** 1 where a pixel is less than opaque. */
  readonly transparent?: Uint8Array | undefined;
}

/** A decoder calls this with the size in the header, before it takes memory for the pixels. */
export type CheckSize = (size: Size) => void;

export const damaged = (source: string, cause: string, place?: string): InputError =>
  new InputError({ source, place, problem: `the image is damaged: ${cause}`, advice: "Copy or save it again" });

export const notRead = (source: string, what: string): InputError =>
  new InputError({ source, problem: `this is ${what}, which is not read`, advice: "Save it as PNG" });

/** An image that a decoder fills in, with channels from 0 to `full`. */
export class Canvas {
  readonly #size: Size;
  readonly #full: number;
  readonly #shades: Uint16Array;
  #lumas: Uint16Array | undefined;
  #transparent: Uint8Array | undefined;

  constructor({ width, height }: Size, full: number) {
    this.#size = { width, height };
    this.#full = full;
    this.#shades = new Uint16Array(width * height);
  }

  paint(pixel: number, red: number, green: number, blue: number): void {
    const shade = Math.round((red + green + blue) * (WHITE / (3 * this.#full)));
    this.#shades[pixel] = shade;
    if (red === green && green === blue) {
      if (this.#lumas) this.#lumas[pixel] = shade;
      return;
    }
    // Rec. 601 in eight bits, as Nav2 gets it from GraphicsMagick.
    const luma = Math.round(((0.299 * red + 0.587 * green + 0.114 * blue) * 0xff) / this.#full);
    (this.#lumas ??= this.#shades.slice())[pixel] = luma * (WHITE / 0xff);
  }

  markTransparent(pixel: number): void {
    (this.#transparent ??= new Uint8Array(this.#shades.length))[pixel] = 1;
  }

  image(): Image {
    return { ...this.#size, shades: this.#shades, lumas: this.#lumas, transparent: this.#transparent };
  }
}

export function imageOfRgba(size: Size, rgba: ArrayLike<number>, full: number, hasAlpha: boolean): Image {
  const canvas = new Canvas(size, full);
  for (let pixel = 0, at = 0; pixel < size.width * size.height; pixel++, at += 4) {
    canvas.paint(pixel, rgba[at]!, rgba[at + 1]!, rgba[at + 2]!);
    if (hasAlpha && rgba[at + 3]! < full) canvas.markTransparent(pixel);
  }
  return canvas.image();
}
