import { decode } from "bmp-ts";
import type { Size } from "../../../core/grid/index.ts";
import { type CheckSize, damaged, type Image, imageOfRgba, notRead } from "./image.ts";

const PLAIN = 0;
const RUN_LENGTH = [1, 2];
const BIT_FIELDS = [3, 6];
const SHORT_HEADER_BYTES = 40;
const WINDOWS_HEADER_BYTES = [SHORT_HEADER_BYTES, 52, 56, 108, 124];
const MASKS_AT = 54;

/** Colour masks mean nothing in a plain image, and are often zero, but bmp-ts applies those of a long header. */
function withStandardMasks(bytes: Buffer, pixelBits: number): Buffer {
  const copy = Buffer.from(bytes);
  const masks = pixelBits === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff];
  masks.forEach((mask, at) => copy.writeUInt32LE(mask, MASKS_AT + 4 * at));
  return copy;
}

/** bmp-ts does not read 2 bits to a pixel. */
function inEightBits(bytes: Buffer, { width, height }: Size): Buffer {
  const start = bytes.readUInt32LE(10);
  const [narrowRow, wideRow] = [4 * Math.ceil(width / 16), 4 * Math.ceil(width / 4)];
  const body = Buffer.alloc(wideRow * height);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++)
      body[y * wideRow + x] = (bytes.readUInt8(start + y * narrowRow + (x >> 2)) >> (6 - 2 * (x & 3))) & 3;
  const wide = Buffer.concat([bytes.subarray(0, start), body]);
  wide.writeUInt16LE(8, 28);
  wide.writeUInt32LE(bytes.readUInt32LE(46) || 4, 46);
  return wide;
}

export function decodeBmp(bytes: Buffer, source: string, checkSize: CheckSize): Image {
  const headerBytes = bytes.readUInt32LE(14);
  const compression = bytes.readUInt32LE(30);
  const pixelBits = bytes.readUInt16LE(28);
  if (!WINDOWS_HEADER_BYTES.includes(headerBytes)) throw notRead(source, "a BMP without a Windows header");
  if (![PLAIN, ...RUN_LENGTH, ...BIT_FIELDS].includes(compression) || (pixelBits === 2 && compression !== PLAIN))
    throw notRead(source, `a BMP with compression ${compression}`);
  if (![1, 2, 4, 8, 16, 24, 32].includes(pixelBits)) throw notRead(source, `a BMP of ${pixelBits} bits`);
  // A negative height means that the top row comes first.
  const size = { width: bytes.readInt32LE(18), height: Math.abs(bytes.readInt32LE(22)) };
  checkSize(size);
  if (bytes.readUInt32LE(46) > 256) throw damaged(source, "its palette has more than 256 colours");
  // bmp-ts would fill the missing part with the palette's first colour.
  if (RUN_LENGTH.includes(compression) && bytes.length < bytes.readUInt32LE(2))
    throw damaged(source, "it is cut short");

  const masked = pixelBits === 16 || pixelBits === 32;
  const needsMasks = masked && compression === PLAIN && headerBytes > SHORT_HEADER_BYTES;
  const readable =
    pixelBits === 2 ? inEightBits(bytes, size) : needsMasks ? withStandardMasks(bytes, pixelBits) : bytes;
  const { data } = decode(readable, { toRGBA: true });
  const hasAlphaMask = masked && (headerBytes >= 56 || compression === 6) && bytes.readUInt32LE(MASKS_AT + 12) !== 0;
  // Programs that do not use the alpha channel leave it zero throughout.
  const hasAlpha = hasAlphaMask && data.some((value, at) => at % 4 === 3 && value !== 0);
  return imageOfRgba(size, data, 0xff, hasAlpha);
}
