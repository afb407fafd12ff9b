import { decode } from "bmp-ts";
import { InputError } from "../../../core/input-error/index.ts";
import { type CheckSize, damaged, type Image, imageOfRgba } from "./image.ts";

const PLAIN = 0;
const RUN_LENGTH = [1, 2];
const BIT_FIELDS = [3, 6];
const SHORT_HEADER_BYTES = 40;
const MASKS_AT = 54;

/** Colour masks mean nothing in a plain image, and are often zero, but bmp-ts applies those of a long header. */
function withStandardMasks(bytes: Buffer, pixelBits: number): Buffer {
  const copy = Buffer.from(bytes);
  const masks = pixelBits === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff];
  masks.forEach((mask, at) => copy.writeUInt32LE(mask, MASKS_AT + 4 * at));
  return copy;
}

export function decodeBmp(bytes: Buffer, source: string, checkSize: CheckSize): Image {
  const headerBytes = bytes.readUInt32LE(14);
  const compression = bytes.readUInt32LE(30);
  if (headerBytes < SHORT_HEADER_BYTES || ![PLAIN, ...RUN_LENGTH, ...BIT_FIELDS].includes(compression)) {
    throw new InputError({ source, problem: "this kind of BMP is not read", advice: "Save it as PNG" });
  }
  // A negative height means that the top row comes first.
  const size = { width: bytes.readInt32LE(18), height: Math.abs(bytes.readInt32LE(22)) };
  checkSize(size);
  if (bytes.readUInt32LE(46) > 256) throw damaged(source, "its palette has more than 256 colours");
  // bmp-ts would fill the missing part with the palette's first colour.
  if (RUN_LENGTH.includes(compression) && bytes.length < bytes.readUInt32LE(2))
    throw damaged(source, "it is cut short");

  const pixelBits = bytes.readUInt16LE(28);
  const masked = pixelBits === 16 || pixelBits === 32;
  const needsMasks = masked && compression === PLAIN && headerBytes > SHORT_HEADER_BYTES;
  const { data } = decode(needsMasks ? withStandardMasks(bytes, pixelBits) : bytes, { toRGBA: true });
  const hasAlphaMask = masked && (headerBytes >= 56 || compression === 6) && bytes.readUInt32LE(MASKS_AT + 12) !== 0;
  // Programs that do not use the alpha channel leave it zero throughout.
  const hasAlpha = hasAlphaMask && data.some((value, at) => at % 4 === 3 && value !== 0);
  return imageOfRgba(size, data, 0xff, hasAlpha);
}
