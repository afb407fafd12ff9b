import { quoted } from "../../../core/text/index.ts";
import { decodeTextLoosely } from "../../read-file/index.ts";
import { formatCount } from "../raster.ts";
import { Canvas, type CheckSize, damaged, type Image, WHITE } from "./image.ts";

const [LF, CR, SPACE, HASH, ZERO] = [0x0a, 0x0d, 0x20, 0x23, 0x30];

const isSpace = (byte: number | undefined): boolean =>
  byte === SPACE || (byte !== undefined && byte >= 9 && byte <= CR);

/** An editor may have saved one of the text kinds with a byte-order mark, or as UTF-16. */
export function isNetpbm(bytes: Uint8Array): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 64)).replaceAll("\0", "");
  return /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)*\s*P[1-6]\s*(#|\s\d)/i.test(start);
}

/** Reads the numbers of a header or of a text image. */
class Numbers {
  at = 2;
  readonly #bytes: Buffer;
  readonly #source: string;

  constructor(bytes: Buffer, source: string) {
    this.#bytes = bytes;
    this.#source = source;
  }

  skipComment(): void {
    const bytes = this.#bytes;
    if (bytes[this.at] !== HASH) return;
    while (this.at < bytes.length && bytes[this.at] !== LF && bytes[this.at] !== CR) this.at++;
  }

  hasMore(): boolean {
    for (this.skipComment(); isSpace(this.#bytes[this.at]); this.skipComment()) this.at++;
    return this.at < this.#bytes.length;
  }

  next(what: string, greatest: number, longest = Infinity): number {
    if (!this.hasMore()) throw damaged(this.#source, `it ends where ${what} should be`);
    const bytes = this.#bytes;
    const start = this.at;
    let value = 0;
    for (; this.at - start < longest && this.at < bytes.length; this.at++) {
      const byte = bytes[this.at]!;
      if (isSpace(byte) || byte === HASH) break;
      value = byte >= ZERO && byte <= ZERO + 9 ? value * 10 + byte - ZERO : NaN;
    }
    if (value <= greatest) return value;
    const line = bytes.subarray(0, start).reduce((count, byte) => count + (byte === LF ? 1 : 0), 1);
    const found = quoted(bytes.toString("utf8", start, Math.min(this.at, start + 100)));
    throw damaged(this.#source, `expected ${what} from 0 to ${greatest}, but found ${found}`, `line ${line}`);
  }
}

/** The pixels of a binary image, which start one space after the header and end with the file. */
function binaryBody(bytes: Buffer, headerEnd: number, expected: number, source: string): Buffer {
  // A header written in text mode on Windows ends in two bytes.
  const crlf = bytes[headerEnd] === CR && bytes[headerEnd + 1] === LF && bytes.length - headerEnd - 2 >= expected;
  const body = bytes.subarray(headerEnd + (crlf ? 2 : 1));
  const extra = body.subarray(expected);
  if (body.length < expected || extra.length > 2 || !extra.every(isSpace)) {
    const sizes = `${formatCount(expected)} bytes of pixels, but ${formatCount(body.length)} follow`;
    throw damaged(source, `its header promises ${sizes}`);
  }
  return body;
}

/** PBM, PGM and PPM: P1 to P3 are text, and P4 to P6 the same three in binary. */
export function decodeNetpbm(file: Buffer, source: string, checkSize: CheckSize): Image {
  const startsClean = /^P[1-6]/i.test(file.toString("latin1", 0, 2));
  const bytes = startsClean ? file : Buffer.from(decodeTextLoosely(file, source).trimStart());
  const kind = bytes[1]! - ZERO;
  if (kind > 3 && !startsClean) throw damaged(source, "it is binary, but was saved as text");
  const isBitmap = kind % 3 === 1;
  const channels = kind % 3 === 0 ? 3 : 1;

  const numbers = new Numbers(bytes, source);
  const width = numbers.next("a width", 2 ** 32);
  const height = numbers.next("a height", 2 ** 32);
  checkSize({ width, height });
  const full = isBitmap ? 1 : numbers.next("the value of white", WHITE);
  if (full === 0) throw damaged(source, "its header gives white the value 0");

  let sample: (index: number) => number;
  if (kind <= 3) {
    if (bytes.length < width * height) throw damaged(source, `it is too short for ${width}×${height} pixels`);
    sample = () => numbers.next("a pixel", full, isBitmap ? 1 : Infinity);
  } else {
    numbers.skipComment();
    const rowBytes = isBitmap ? Math.ceil(width / 8) : width * channels * (full > 0xff ? 2 : 1);
    const body = binaryBody(bytes, numbers.at, rowBytes * height, source);
    const bit = (x: number, y: number): number => (body[y * rowBytes + (x >> 3)]! >> (7 - (x & 7))) & 1;
    if (isBitmap) sample = (index) => bit(index % width, Math.floor(index / width));
    else sample = full > 0xff ? (index) => body.readUInt16BE(2 * index) : (index) => body[index]!;
  }

  const canvas = new Canvas({ width, height }, full);
  for (let pixel = 0, index = 0; pixel < width * height; pixel++) {
    const red = isBitmap ? 1 - sample(index++) : sample(index++);
    const green = channels === 3 ? sample(index++) : red;
    const blue = channels === 3 ? sample(index++) : red;
    if (Math.max(red, green, blue) > full) {
      const place = `pixel ${pixel % width},${Math.floor(pixel / width)} from the top left`;
      throw damaged(source, `the pixel is brighter than ${full}, which the header gives for white`, place);
    }
    canvas.paint(pixel, red, green, blue);
  }
  if (kind <= 3 && numbers.hasMore())
    throw damaged(source, `it holds more than the ${width}×${height} pixels in its header`);
  return canvas.image();
}
