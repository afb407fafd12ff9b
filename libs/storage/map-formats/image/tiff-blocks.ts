import type { Size } from "../../../core/grid/index.ts";
import { damaged, notRead } from "./image.ts";
import { unpackJpeg } from "./jpeg.ts";
import { CODECS } from "./tiff-codecs.ts";
import type { Tags } from "./tiff-tags.ts";

export const JPEG = 7;
export const YCBCR = 6;
const [NO_PREDICTOR, DIFFERENCES] = [1, 2];
const LOW_BIT_FIRST = 2;

/** A strip or a tile. */
interface Block extends Size {
  readonly packed: Buffer;
  /** To a pixel in this block, which is one where each channel is stored apart. */
  readonly samples: number;
  readonly bits: number;
}

/** Gives a sample by its row and its number within the row. */
type SampleAt = (row: number, index: number) => number;

function mirrored(byte: number): number {
  let result = 0;
  for (let bit = 0; bit < 8; bit++) result = (result << 1) | ((byte >> bit) & 1);
  return result;
}

function jpegSamples(block: Block, fullHeight: number, tags: Tags, source: string): SampleAt {
  // The tables that all blocks share are a stream of their own, which ends where the block's starts.
  const tables = Buffer.from(Uint8Array.from(tags.all("jpegTables")));
  const stream = tables.length > 0 ? Buffer.concat([tables.subarray(0, -2), block.packed.subarray(2)]) : block.packed;
  const checkSize = ({ width, height }: Size): void => {
    if (width !== block.width || height < block.height || height > fullHeight)
      throw damaged(source, "its data does not match the size in its header");
  };
  const { data } = unpackJpeg(stream, source, checkSize, tags.one("colours") !== YCBCR);
  const { width, samples } = block;
  return (row, index) => data[4 * (row * width + Math.floor(index / samples)) + (index % samples)]!;
}

/** The last strip may be stored at `fullHeight`, the height of the others. */
export function samplesOf(block: Block, fullHeight: number, tags: Tags, source: string): SampleAt {
  const compression = tags.one("compression", 1);
  if (compression === JPEG) return jpegSamples(block, fullHeight, tags, source);
  const codec = CODECS[compression];
  if (codec === undefined) throw notRead(source, `a TIFF with compression ${compression}`);
  const { width, height, samples, bits } = block;
  const rowBytes = Math.ceil((width * samples * bits) / 8);
  const packed = tags.one("fillOrder", 1) === LOW_BIT_FIRST ? block.packed.map(mirrored) : block.packed;
  const isTwoDimensional = (tags.one("faxOptions", 0) & 1) === 1;
  const bytes = codec.unpack(packed, { width, rowBytes, rows: fullHeight, isTwoDimensional });
  if (bytes.length < rowBytes * height) throw damaged(source, "its data does not match the size in its header");

  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const full = 2 ** bits - 1;
  const stored: SampleAt =
    bits === 16
      ? (row, index) => view.getUint16(row * rowBytes + 2 * index, tags.isLittleEndian)
      : (row, index) => (bytes[row * rowBytes + ((index * bits) >> 3)]! >> (8 - bits - ((index * bits) & 7))) & full;
  const predictor = codec.mayPredict ? tags.one("predictor", NO_PREDICTOR) : NO_PREDICTOR;
  if (predictor === NO_PREDICTOR) return stored;
  if (predictor !== DIFFERENCES) throw notRead(source, `a TIFF with predictor ${predictor}`);

  const rowSamples = width * samples;
  const sums = new Uint16Array(rowSamples * height);
  for (let row = 0, at = 0; row < height; row++)
    for (let index = 0; index < rowSamples; index++, at++)
      sums[at] = (stored(row, index) + (index < samples ? 0 : sums[at - samples]!)) & full;
  return (row, index) => sums[row * rowSamples + index]!;
}
