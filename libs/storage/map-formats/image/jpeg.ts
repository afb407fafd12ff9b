import { decode } from "jpeg-js";
import type { Size } from "../../../core/grid/index.ts";
import { type CheckSize, damaged, type Image, imageOfRgba, notRead } from "./image.ts";
import { checkUpright, readTags } from "./tiff-tags.ts";

const [HUFFMAN_TABLE, START_OF_SCAN, EXIF, ADOBE, FILL] = [0xc4, 0xda, 0xe1, 0xee, 0xff];
const BASELINE_OR_PROGRESSIVE = [0xc0, 0xc1, 0xc2];

/** What the segments before the first scan say. */
interface Header extends Size {
  readonly isRgb: boolean;
  readonly exif: Buffer | undefined;
}

function readHeader(bytes: Buffer, source: string): Header {
  let size: Size | undefined;
  let exif: Buffer | undefined;
  let isRgb = false;
  for (let at = 2; ;) {
    if (bytes.readUInt8(at) !== FILL) throw damaged(source, "its header is not valid");
    while (bytes[at] === FILL) at++;
    const marker = bytes.readUInt8(at++);
    if (marker === START_OF_SCAN) break;
    const length = bytes.readUInt16BE(at);
    const body = bytes.subarray(at + 2, at + length);
    at += length;
    if (marker === EXIF && body.toString("latin1", 0, 4) === "Exif") exif = body.subarray(6);
    if (marker === ADOBE) isRgb = body[11] === 0;
    if (marker >> 4 !== 0xc || marker === HUFFMAN_TABLE) continue;
    if (!BASELINE_OR_PROGRESSIVE.includes(marker)) throw notRead(source, "a lossless or arithmetic-coded JPEG");
    if (body.readUInt8(0) !== 8) throw notRead(source, `a JPEG of ${body[0]} bits`);
    if (body.readUInt8(5) === 4) throw notRead(source, "a CMYK image");
    if (size) throw damaged(source, "its header is repeated");
    size = { width: body.readUInt16BE(3), height: body.readUInt16BE(1) };
  }
  if (size === undefined) throw damaged(source, "its header gives no size");
  return { ...size, isRgb, exif };
}

/** Red, green, blue and alpha. `isRgb` is for a stream inside a TIFF, whose own tags say how colour is stored. */
export function unpackJpeg(
  bytes: Buffer,
  source: string,
  checkSize: CheckSize,
  isRgb?: boolean,
): Size & { readonly data: Uint8Array } {
  const header = readHeader(bytes, source);
  checkSize(header);
  if (header.exif) checkUpright(readTags(header.exif, source), source);
  if (bytes.lastIndexOf("ffd9", undefined, "hex") < bytes.lastIndexOf("ffda", undefined, "hex"))
    throw damaged(source, "it is cut short");
  // A later header could claim any size, so the library is held to the one that was checked.
  const megapixels = ((header.width + 32) * (header.height + 32)) / 1e6;
  return decode(bytes, {
    useTArray: true,
    colorTransform: !(isRgb ?? header.isRgb),
    maxResolutionInMP: megapixels,
    maxMemoryUsageInMB: 1 + 32 * megapixels,
  });
}

export function decodeJpeg(bytes: Buffer, source: string, checkSize: CheckSize): Image {
  const unpacked = unpackJpeg(bytes, source, checkSize);
  return { ...imageOfRgba(unpacked, unpacked.data, 0xff, false), lossy: true };
}
