import { InputError } from "../../core/input-error/index.ts";
import { CELL_SIZE, checkAreaSize, type Raster } from "./raster.ts";

const SIZE = /^(-?\d[\d.,]*) *[x×] *(-?\d[\d.,]*)$/i;

/** The empty area that a size such as `16x16` stands for, or nothing if `source` is not a size. */
export function parsePlainSize(source: string): Raster | undefined {
  const sides = SIZE.exec(source.trim())?.slice(1);
  if (sides === undefined) return undefined;
  if (!sides.every((side) => /^0*[1-9]\d*$/.test(side))) {
    throw new InputError({
      source,
      problem: "a size counts whole cells, at least one each way",
      advice: ["Write it as 16x16, and give a cell's side in metres with ", CELL_SIZE],
    });
  }
  const size = { width: Number(sides[0]), height: Number(sides[1]) };
  checkAreaSize(source, size);
  return { ...size, states: new Uint8Array(size.width * size.height) };
}
