import type { Size } from "../../../core/grid/index.ts";
import { Canvas, type CheckSize, damaged, type Image, notRead, WHITE } from "./image.ts";
import { JPEG, samplesOf, YCBCR } from "./tiff-blocks.ts";
import { checkUpright, readTags, type Tags } from "./tiff-tags.ts";

const [WHITE_IS_ZERO, BLACK_IS_ZERO, RGB, PALETTE] = [0, 1, 2, 3];
const ALPHA = [1, 2];
const CHANNELS_APART = 2;
const MOST_SAMPLES = 4;

/** A tile may overhang a small image, but not by more than this. */
const LARGEST_SPARE_TILE = 1024;

interface Format {
  readonly colours: number;
  readonly bits: number;
  readonly samples: number;
  readonly alphaAt: number | undefined;
}

function formatOf(tags: Tags, source: string): Format {
  const isJpeg = tags.one("compression", 1) === JPEG;
  const colours = isJpeg && tags.one("colours") === YCBCR ? RGB : tags.one("colours");
  const [bits, samples] = [tags.one("bits", 1), tags.one("samples", 1)];
  if (![WHITE_IS_ZERO, BLACK_IS_ZERO, RGB, PALETTE].includes(colours))
    throw notRead(source, "a TIFF that is not grey, RGB or palette");
  if (tags.all("sampleFormat").some((format) => format !== 1))
    throw notRead(source, "a TIFF of signed or floating-point numbers");
  if (![1, 2, 4, 8, 16].includes(bits) || tags.all("bits").some((each) => each !== bits) || (isJpeg && bits !== 8))
    throw notRead(source, `a TIFF of ${tags.all("bits").subarray(0, MOST_SAMPLES).join("+") || bits} bits`);
  const channels = colours === RGB ? 3 : 1;
  if (samples < channels || samples > MOST_SAMPLES) throw notRead(source, `a TIFF of ${samples} channels`);
  const alpha = tags.all("extraSamples").findIndex((kind) => ALPHA.includes(kind));
  return { colours, bits, samples, alphaAt: alpha >= 0 && channels + alpha < samples ? channels + alpha : undefined };
}

/** Gives the function that paints one pixel from its samples. */
function painterOf(
  canvas: Canvas,
  { colours, bits, alphaAt }: Format,
  tags: Tags,
  source: string,
): (pixel: number, values: Uint16Array) => void {
  const full = 2 ** bits - 1;
  const scale = WHITE / full;
  const palette = tags.all("palette");
  if (colours === PALETTE && palette.length !== 3 * (full + 1)) throw damaged(source, "its palette is not whole");
  return (pixel, values) => {
    const first = values[0]!;
    if (colours === RGB) canvas.paint(pixel, first * scale, values[1]! * scale, values[2]! * scale);
    else if (colours === PALETTE)
      canvas.paint(pixel, palette[first]!, palette[first + full + 1]!, palette[first + 2 * (full + 1)]!);
    else {
      const grey = (colours === WHITE_IS_ZERO ? full - first : first) * scale;
      canvas.paint(pixel, grey, grey, grey);
    }
    if (alphaAt !== undefined && values[alphaAt]! < full) canvas.markTransparent(pixel);
  };
}

function blockSizeOf(image: Size, isTiled: boolean, tags: Tags, source: string): Size {
  const block = isTiled
    ? { width: tags.one("tileWidth"), height: tags.one("tileHeight") }
    : { width: image.width, height: Math.min(tags.one("stripRows", image.height), image.height) };
  const fits = (side: keyof Size): boolean => block[side] >= 1 && block[side] <= image[side] + LARGEST_SPARE_TILE;
  if (!fits("width") || !fits("height")) throw damaged(source, "its header is not valid");
  return block;
}

export function decodeTiff(bytes: Buffer, source: string, checkSize: CheckSize): Image {
  const tags = readTags(bytes, source);
  const size = { width: tags.one("width"), height: tags.one("height") };
  checkSize(size);
  checkUpright(tags, source);
  const format = formatOf(tags, source);
  const isTiled = tags.all("tileOffsets").length > 0;
  const block = blockSizeOf(size, isTiled, tags, source);
  const offsets = tags.all(isTiled ? "tileOffsets" : "stripOffsets");
  const lengths = tags.all(isTiled ? "tileBytes" : "stripBytes");
  const planes = tags.one("planar", 1) === CHANNELS_APART ? format.samples : 1;
  const samples = format.samples / planes;
  const across = Math.ceil(size.width / block.width);
  const blocks = across * Math.ceil(size.height / block.height);
  if (Math.min(offsets.length, lengths.length) < blocks * planes || lengths.includes(0))
    throw damaged(source, `it does not hold the ${size.width}×${size.height} pixels in its header`);
  if (offsets.some((offset, at) => offset + lengths[at]! > bytes.length)) throw damaged(source, "it is cut short");

  const canvas = new Canvas(size, WHITE);
  const paint = painterOf(canvas, format, tags, source);
  const values = new Uint16Array(format.samples);
  for (let at = 0; at < blocks; at++) {
    const [left, top] = [(at % across) * block.width, Math.floor(at / across) * block.height];
    const [width, height] = [Math.min(block.width, size.width - left), Math.min(block.height, size.height - top)];
    const readers = Array.from({ length: planes }, (_, plane) => {
      const start = offsets[plane * blocks + at]!;
      const packed = bytes.subarray(start, start + lengths[plane * blocks + at]!);
      return samplesOf({ packed, width: block.width, height, samples, bits: format.bits }, block.height, tags, source);
    });
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        for (let channel = 0; channel < values.length; channel++)
          values[channel] = planes > 1 ? readers[channel]!(y, x) : readers[0]!(y, x * samples + channel);
        paint((top + y) * size.width + left + x, values);
      }
    }
  }
  return { ...canvas.image(), lossy: tags.one("compression", 1) === JPEG, hasMorePages: tags.hasMore };
}
