import { inflateSync } from "node:zlib";
import utif from "utif2";

/** Unpacks at most `rows` rows. Damaged data gives fewer bytes, or none. */
type Codec = (packed: Uint8Array, shape: Shape) => Uint8Array;

interface Shape {
  readonly width: number;
  readonly rowBytes: number;
  readonly rows: number;
  readonly isTwoDimensional: boolean;
}

type Arguments<Out> = [packed: Uint8Array, start: 0, length: number, out: Out, outStart: 0];

/** utif2's `decodeImage` hides how much was unpacked and leaves the rest zero, which may mean free floor. */
const library = utif.decode as unknown as {
  _decodeLZW(...all: [...Arguments<Uint8Array>, bits: 8]): number;
  _decodePackBits(...all: Arguments<Uint8Array>): number;
} & Record<
  "_decodeG2" | "_decodeG3" | "_decodeG4",
  (...all: [...Arguments<Float32Array>, width: number, fillOrder: 1, isTwoDimensional: boolean]) => void
>;

const NOTHING = new Uint8Array();
const [CLEAR, END] = [256, 257];

/** How much LZW data unpacks to, or NaN if a code is used before it is defined, on which utif2 would loop for ever. */
function lzwLength(packed: Uint8Array): number {
  const lengths = new Uint16Array(4096).fill(1);
  let [total, next, last] = [0, NaN, 0];
  for (let at = 0, bits = 9; at < 8 * packed.length;) {
    const window = (packed[at >> 3]! << 16) | (packed[(at >> 3) + 1]! << 8) | packed[(at >> 3) + 2]!;
    const code = (window >> (24 - (at & 7) - bits)) & ((1 << bits) - 1);
    at += bits;
    if (code === END) break;
    if (code === CLEAR && last !== CLEAR) [next, bits] = [END, 9];
    else if (code <= next && code !== CLEAR) {
      lengths[next++] = lengths[last]! + 1;
      total += lengths[code]!;
      if (next + 1 === 1 << bits && bits < 12) bits++;
    } else return NaN;
    last = code;
  }
  return total;
}

const lzw: Codec = (packed, { rowBytes, rows }) => {
  const length = lzwLength(packed);
  if (!(length <= rowBytes * rows)) return NOTHING;
  const out = new Uint8Array(length);
  library._decodeLZW(packed, 0, packed.length, out, 0, 8);
  return out;
};

const packBits: Codec = (packed, { rowBytes, rows }) => {
  const out = new Uint8Array(rowBytes * rows);
  return out.subarray(0, library._decodePackBits(new Uint8Array(packed), 0, packed.length, out, 0));
};

const deflate: Codec = (packed, { rowBytes, rows }) => {
  try {
    return inflateSync(packed, { maxOutputLength: rowBytes * rows });
  } catch {
    return NOTHING;
  }
};

const fax =
  (kind: "_decodeG2" | "_decodeG3" | "_decodeG4"): Codec =>
  (packed, { width, rowBytes, rows, isTwoDimensional }) => {
    const out = new Float32Array(rowBytes * rows).fill(NaN);
    // After a bad code utif2 ends no more rows, and slows with every bit that it reads.
    const mostRowBits = 16 * width + 1024;
    let [row, bits] = [0, 0];
    const watched = new Proxy(packed, {
      get(bytes, at): number | undefined {
        if (out[row * rowBytes]! >= 0) [row, bits] = [row + 1, 0];
        if (++bits > mostRowBits) throw new Error("one of its rows does not end");
        return bytes[Number(at)];
      },
    });
    library[kind](watched, 0, packed.length, out, 0, width, 1, isTwoDimensional);
    const gap = out.findIndex(Number.isNaN);
    return new Uint8Array(gap < 0 ? out : out.subarray(0, gap));
  };

/** By the number in the compression tag. */
export const CODECS: Readonly<Record<number, { readonly unpack: Codec; readonly mayPredict?: true }>> = {
  1: { unpack: (packed) => packed },
  2: { unpack: fax("_decodeG2") },
  3: { unpack: fax("_decodeG3") },
  4: { unpack: fax("_decodeG4") },
  5: { unpack: lzw, mayPredict: true },
  8: { unpack: deflate, mayPredict: true },
  32773: { unpack: packBits },
  32946: { unpack: deflate, mayPredict: true },
};
