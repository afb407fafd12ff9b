import { inflateSync } from "node:zlib";
import { PNG } from "pngjs";
import { type CheckSize, damaged, type Image, imageOfRgba } from "./image.ts";

const CHANNELS_BY_COLOUR_TYPE: Readonly<Record<number, number>> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };

type Pass = readonly [left: number, top: number, stepX: number, stepY: number];
const ONE_PASS: readonly Pass[] = [[0, 0, 1, 1]];
const INTERLACED: readonly Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

function splitChunks(bytes: Buffer, source: string): { packed: Buffer; end: number } {
  const parts: Buffer[] = [];
  for (let at = 8; at + 12 <= bytes.length;) {
    const type = bytes.toString("latin1", at + 4, at + 8);
    const end = at + 12 + bytes.readUInt32BE(at);
    if ((type === "IHDR") !== (at === 8)) throw damaged(source, "its header is missing or repeated");
    if (type === "IDAT") parts.push(bytes.subarray(at + 8, end - 4));
    if (type === "IEND") return { packed: Buffer.concat(parts), end };
    at = end;
  }
  throw damaged(source, "it is cut short");
}

function unpackedBytes(width: number, height: number, pixelBits: number, passes: readonly Pass[]): number {
  return passes.reduce((sum, [left, top, stepX, stepY]) => {
    const rowBytes = Math.ceil((Math.ceil((width - left) / stepX) * pixelBits) / 8);
    return rowBytes <= 0 ? sum : sum + (rowBytes + 1) * Math.ceil((height - top) / stepY);
  }, 0);
}

export function decodePng(bytes: Buffer, source: string, checkSize: CheckSize): Image {
  const { packed, end } = splitChunks(bytes, source);
  const size = { width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
  checkSize(size);
  const depth = bytes.readUInt8(24);
  const channels = CHANNELS_BY_COLOUR_TYPE[bytes.readUInt8(25)];
  if (channels === undefined || ![1, 2, 4, 8, 16].includes(depth)) throw damaged(source, "its header is not valid");

  // pngjs unpacks an interlaced image without a bound, and does not check that any image has all of its rows.
  const expected = unpackedBytes(size.width, size.height, depth * channels, bytes[28] ? INTERLACED : ONE_PASS);
  let found: number;
  try {
    found = inflateSync(packed, { maxOutputLength: expected }).length;
  } catch {
    found = NaN;
  }
  if (found !== expected) throw damaged(source, `its data does not unpack to ${size.width}×${size.height} pixels`);

  const png = PNG.sync.read(bytes.subarray(0, end), { skipRescale: depth === 16 });
  return imageOfRgba(size, png.data, depth === 16 ? 0xffff : 0xff, png.alpha);
}
