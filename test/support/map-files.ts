import { deflateSync } from "node:zlib";
import type { LoadedMap, MapFile } from "../../libs/storage/map-formats/index.ts";

/** Rows of pixels, top row first. A pixel is its samples. */
type Pixels = readonly (readonly (readonly number[])[])[];

export const mapFile = (name: string, content: string | Uint8Array): MapFile => ({ name, bytes: Buffer.from(content) });

/** A map as rows of `.`, `#` and `?`, top row first. */
export function rowsOf({ grid, unknown }: LoadedMap): string[] {
  const symbol = (cell: number): string => (!grid.blocked[cell] ? "." : unknown?.[cell] ? "?" : "#");
  const row = (y: number): string => Array.from({ length: grid.width }, (_, x) => symbol(y * grid.width + x)).join("");
  return Array.from({ length: grid.height }, (_, y) => row(y)).reverse();
}

export const paint = (rows: readonly string[], samples: Record<string, readonly number[]>): Pixels =>
  rows.map((row) => [...row].map((symbol) => samples[symbol]!));

function packBits(samples: readonly number[], bits: number, alignBytes = 1): Buffer {
  const packed = Buffer.alloc(Math.ceil((samples.length * bits) / 8 / alignBytes) * alignBytes);
  samples.forEach((sample, at) => {
    if (bits === 16) packed.writeUInt16BE(sample, 2 * at);
    else packed[(at * bits) >> 3]! |= sample << (8 - bits - ((at * bits) & 7));
  });
  return packed;
}

export function pgm(pixels: Pixels, white = 255): Buffer {
  const header = `P5\n${pixels[0]!.length} ${pixels.length}\n${white}\n`;
  return Buffer.concat([Buffer.from(header), packBits(pixels.flat(2), white > 255 ? 16 : 8)]);
}

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  let crc = -1;
  for (const byte of bytes.subarray(4, -4)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  bytes.writeUInt32BE(data.length);
  bytes.writeInt32BE(~crc, bytes.length - 4);
  return bytes;
}

interface PngOptions {
  readonly colourType: number;
  readonly depth: number;
  readonly interlaced?: boolean;
  readonly chunks?: Record<string, readonly number[]>;
  /** A size for the header that is not the true one. */
  readonly claims?: readonly [width: number, height: number];
}

const ADAM7 = ["16462646", "77777777", "56565656", "77777777", "36463646", "77777777", "56565656", "77777777"];

export function png(pixels: Pixels, { colourType, depth, interlaced, chunks = {}, claims }: PngOptions): Buffer {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, depth, colourType, 0, 0, interlaced ? 1 : 0]);
  header.writeUInt32BE(claims?.[0] ?? pixels[0]!.length, 0);
  header.writeUInt32BE(claims?.[1] ?? pixels.length, 4);
  const passOf = (x: number, y: number): string => (interlaced ? ADAM7[y % 8]![x % 8]! : "1");
  const lines = [..."1234567"]
    .flatMap((pass) => pixels.map((row, y) => row.filter((_, x) => passOf(x, y) === pass).flat()))
    .flatMap((samples) => (samples.length === 0 ? [] : [Buffer.of(0), packBits(samples, depth)]));
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", header),
    ...Object.entries(chunks).map(([type, data]) => chunk(type, Uint8Array.from(data))),
    chunk("IDAT", deflateSync(Buffer.concat(lines))),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

interface BmpOptions {
  readonly bits: number;
  readonly greys?: readonly number[];
  readonly topDown?: boolean;
  readonly runLength?: boolean;
  /** Red, green, blue and alpha, in a long header. They apply unless all are zero. */
  readonly masks?: readonly number[];
}

export function bmp(pixels: Pixels, { bits, greys = [], topDown, runLength, masks }: BmpOptions): Buffer {
  const body = Buffer.concat(
    (topDown ? pixels : pixels.toReversed()).map((row) =>
      runLength
        ? Buffer.from([...row.flatMap(([index]) => [1, index!]), 0, 0])
        : packBits(row.flat(), Math.min(bits, 8), 4),
    ),
  );
  const palette = Buffer.from(greys.flatMap((grey) => [grey, grey, grey, 0]));
  const header = Buffer.alloc(14 + (masks ? 108 : 40));
  header.write("BM");
  header.writeUInt32LE(header.length + palette.length + body.length, 2);
  header.writeUInt32LE(header.length + palette.length, 10);
  header.writeUInt32LE(header.length - 14, 14);
  header.writeInt32LE(pixels[0]!.length, 18);
  header.writeInt32LE(topDown ? -pixels.length : pixels.length, 22);
  header.writeUInt16LE(1, 26);
  header.writeUInt16LE(bits, 28);
  header.writeUInt32LE(runLength ? 1 : masks?.some(Boolean) ? 3 : 0, 30);
  header.writeUInt32LE(greys.length, 46);
  masks?.forEach((mask, at) => header.writeUInt32LE(mask, 54 + 4 * at));
  return Buffer.concat([header, palette, body]);
}
