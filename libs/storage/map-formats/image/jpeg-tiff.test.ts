import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { encode } from "jpeg-js";
import { describe, expect, it } from "vitest";
import { mapFile, rowsOf } from "../../../../test/support/map-files.ts";
import { InputError } from "../../../core/input-error/index.ts";
import { parseMap } from "../index.ts";

// Pillow and tifffile wrote one floor in each of these ways.
const FOLDER = new URL("../../../../test/fixtures/images/", import.meta.url);
const NAMES = readdirSync(FOLDER);
const bytesOf = (name) => readFileSync(new URL(name, FOLDER));
const read = (bytes) => parseMap([mapFile("floor", bytes)]);

const isIn = (x, y, [left, top, right, bottom]) => x >= left && x < right && y >= top && y < bottom;
const WALLS = [
  [0, 0, 35, 1],
  [0, 0, 1, 21],
  [8, 8, 16, 16],
  [3, 18, 30, 19],
  [34, 20, 35, 21],
];
const symbolAt = (x, y) => (WALLS.some((wall) => isIn(x, y, wall)) ? "#" : isIn(x, y, [24, 4, 33, 12]) ? "?" : ".");
const FLOOR = Array.from({ length: 21 }, (_, y) => Array.from({ length: 35 }, (_, x) => symbolAt(x, y)).join(""));

function withSize(name, side) {
  const bytes = bytesOf(name);
  const frame = bytes.indexOf("ffc0", 0, "hex");
  const entries = bytes.readUInt32LE(4) + 2;
  if (name.endsWith(".jpg")) [5, 7].forEach((at) => bytes.writeUInt16BE(side, frame + at));
  else [8, 20].forEach((at) => bytes.writeUInt16LE(side, entries + at));
  return bytes;
}

describe("a JPEG or TIFF image", () => {
  it.each(NAMES.filter((name) => !name.startsWith("refused")))("is read from %s", async (name) => {
    const rows = name.startsWith("bitmap") ? FLOOR.map((row) => row.replaceAll("?", "#")) : FLOOR;
    expect(rowsOf(await read(bytesOf(name)))).toEqual(rows);
  });

  it("keeps unknown space unknown when JPEG has lightened it", async () => {
    const data = Buffer.alloc(16 * 8 * 4).map((_, at) => (at % 64 < 32 ? 210 : 254));
    const map = await read(encode({ width: 16, height: 8, data }, 95).data);
    expect(rowsOf(map)).toEqual(Array(8).fill("????????........"));
    expect(map.notes[0]).toContain("as JPEG blurs it");
  });

  it("says that it reads the first page alone", async () => {
    expect((await read(bytesOf("exact-pages.tif"))).notes[0]).toContain("only the first is read");
  });

  it.each([
    ["a BigTIFF", bytesOf("refused-big.tif")],
    ["a CMYK image", bytesOf("refused-cmyk.jpg")],
    ["not grey, RGB or palette", bytesOf("refused-cmyk.tif")],
    ["floating-point", bytesOf("refused-float.tif")],
    ["which way up", bytesOf("refused-turned.jpg")],
    ["compression 50000", bytesOf("refused-zstd.tif")],
    ["cut short", bytesOf("lossy-grey-progressive.jpg").subarray(0, -20)],
    ["cut short", bytesOf("exact-8-raw.tif").subarray(0, -20)],
    ["does not hold the 99×99 pixels", withSize("exact-8-lzw.tif", 99)],
    ["does not match the size", bytesOf("exact-8-lzw.tif").fill(0xff, 20, 24)],
    ["does not match the size", bytesOf("exact-8-packbits.tif").fill(0x80, 20, 60)],
    ["does not match the size", bytesOf("bitmap-g4-white.tif").fill(0, 12, 16)],
    ["over the limit", withSize("lossy-grey.jpg", 60000)],
    ["over the limit", withSize("exact-8-lzw.tif", 60000)],
  ])("is refused as %s (%#)", async (message, bytes) => {
    await expect(read(bytes)).rejects.toThrow(message);
  });

  it("gives a map or a named error when it is damaged", async () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(fc.constantFrom(...NAMES), edits, async (name, changes) => {
      const bytes = bytesOf(name);
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      const map = await read(bytes).catch((error) => error);
      if (map instanceof InputError) return void expect(map.message).toMatch(/^floor[,:] (?!.*undefined)[^\n]+$/);
      if (map instanceof Error) throw map;
      expect(map.grid.blocked.length).toBe(map.area.width * map.area.height);
    });
    await fc.assert(property, { seed: 1, numRuns: Number(process.env.HFLEET_PROPERTY_RUNS ?? 100) });
  });
});
