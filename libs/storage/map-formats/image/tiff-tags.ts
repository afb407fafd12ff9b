import { InputError } from "../../../core/input-error/index.ts";
import { damaged, notRead } from "./image.ts";

const TAGS = {
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  colours: 262,
  fillOrder: 266,
  stripOffsets: 273,
  orientation: 274,
  samples: 277,
  stripRows: 278,
  stripBytes: 279,
  planar: 284,
  faxOptions: 292,
  predictor: 317,
  palette: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileBytes: 325,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
} as const;

type TagName = keyof typeof TAGS;

/** By a tag's type, for the types that are whole numbers. */
const VALUE_BYTES: Readonly<Record<number, number>> = { 1: 1, 3: 2, 4: 4, 7: 1 };
const BIG_TIFF = 43;
const ENTRY_BYTES = 12;

export interface Tags {
  readonly isLittleEndian: boolean;
  /** Whether another image follows the first. */
  readonly hasMore: boolean;
  /** Empty if the tag is absent. */
  readonly all: (name: TagName) => Uint32Array;
  readonly one: (name: TagName, usual?: number) => number;
}

/** The tags of the first image. utif2's own reader trusts every count and link, so a damaged file can hang it. */
export function readTags(bytes: Buffer, source: string): Tags {
  const isLittleEndian = bytes.toString("latin1", 0, 2) === "II";
  const read = (at: number, length: number): number =>
    isLittleEndian ? bytes.readUIntLE(at, length) : bytes.readUIntBE(at, length);
  if (read(2, 2) === BIG_TIFF) throw notRead(source, "a BigTIFF image");
  const first = read(4, 4) + 2;
  const end = first + ENTRY_BYTES * read(first - 2, 2);
  const entries = new Map<number, number>();
  for (let at = first; at < end; at += ENTRY_BYTES) entries.set(read(at, 2), at);

  const all: Tags["all"] = (name) => {
    const entry = entries.get(TAGS[name]);
    if (entry === undefined) return new Uint32Array();
    const length = VALUE_BYTES[read(entry + 2, 2)];
    if (length === undefined) throw damaged(source, `its tag ${TAGS[name]} is not valid`);
    const count = read(entry + 4, 4);
    const start = count * length <= 4 ? entry + 8 : read(entry + 8, 4);
    if (start + count * length > bytes.length) throw damaged(source, "it is cut short");
    return new Uint32Array(count).map((_, at) => read(start + at * length, length));
  };
  const one: Tags["one"] = (name, usual) => {
    const value = all(name)[0] ?? usual;
    if (value === undefined) throw damaged(source, `its tag ${TAGS[name]} is missing`);
    return value;
  };
  return { isLittleEndian, hasMore: end + 4 <= bytes.length && read(end, 4) !== 0, all, one };
}

/** Some programs obey the tag and some do not, so there is no knowing which way up the user has seen the map. */
export function checkUpright(tags: Tags, source: string): void {
  if (tags.one("orientation", 1) <= 1) return;
  throw new InputError({
    source,
    problem: "its orientation tag turns or mirrors the image, so it is not clear which way up the map lies",
    advice: "Save it as PNG, the right way up",
  });
}
