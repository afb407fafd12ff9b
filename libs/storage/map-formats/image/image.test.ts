import { describe, expect, it } from "vitest";
import { bmp, mapFile, paint, pgm, png, rowsOf } from "../../../../test/support/map-files.ts";
import { parseMap } from "../index.ts";

const ROWS = ["..#?.....", "#.......?", "..##..#..", ".....#...", "#?......."];
const TWO_TONE = ROWS.map((row) => row.replaceAll("?", "#"));

const painted = (free, blocked, unknown) => paint(ROWS, { ".": free, "#": blocked, "?": unknown });
const repeated = (channels, ...greys) => painted(...greys.map((grey) => Array(channels).fill(grey)));
const GREY = repeated(1, 254, 0, 205);
const INDEXED = repeated(1, 2, 1, 0);
const PALETTE = [205, 0, 254];
const RGBA = painted([254, 254, 254, 255], [0, 0, 0, 255], [255, 255, 255, 0]);
const asText = (pixels) => pixels.map((row) => row.flat().join(" ")).join("\n");
const PLTE = PALETTE.flatMap((grey) => [grey, grey, grey]);
const GREY_PNG = { colourType: 0, depth: 8 };

const read = (content) => parseMap([mapFile("floor.png", content)]);

describe("a bare image", () => {
  it.each([
    ["binary PGM", pgm(GREY)],
    ["binary PGM of 16 bits", pgm(repeated(1, 65000, 255, 52685), 65535)],
    ["binary PGM whose white is 15", pgm(repeated(1, 15, 0, 8), 15)],
    ["binary PGM with comments", Buffer.from([...Buffer.from("P5 # 1 1\n#\n9 # w\n5\n255\n"), ...GREY.flat(2)])],
    ["binary PGM with CRLF", Buffer.from([...Buffer.from("P5\r\n9 5\r\n255\r\n"), ...GREY.flat(2)])],
    ["binary PPM", Buffer.from([...Buffer.from("P6\n9 5\n255\n"), ...repeated(3, 254, 0, 205).flat(2)])],
    ["text PGM", `P2\n# 1 1\n9 5\n255\n${asText(GREY)} # end`],
    ["text PGM in UTF-16", Buffer.from(`\ufeffP2\r\n9 5\r\n255\r\n${asText(GREY)}`, "utf16le")],
    ["grey PNG of 2 bits", png(repeated(1, 3, 0, 2), { colourType: 0, depth: 2 })],
    ["grey PNG of 4 bits", png(repeated(1, 15, 0, 12), { colourType: 0, depth: 4 })],
    ["grey PNG", png(GREY, GREY_PNG)],
    ["grey PNG of 16 bits", png(repeated(1, 65000, 255, 52685), { colourType: 0, depth: 16 })],
    ["grey PNG with a transparent shade", png(repeated(1, 254, 0, 255), { ...GREY_PNG, chunks: { tRNS: [0, 255] } })],
    ["grey PNG with alpha", png(painted([254, 255], [0, 255], [254, 128]), { colourType: 4, depth: 8 })],
    ["colour PNG", png(painted([255, 255, 200], [255, 0, 0], [0, 255, 255]), { colourType: 2, depth: 8 })],
    ["colour PNG with alpha", png(RGBA, { colourType: 6, depth: 8 })],
    ["colour PNG of 16 bits", png(repeated(3, 65000, 255, 52685), { colourType: 2, depth: 16 })],
    ["palette PNG", png(INDEXED, { colourType: 3, depth: 2, chunks: { PLTE } })],
    ["interlaced PNG", png(INDEXED, { colourType: 3, depth: 4, chunks: { PLTE }, interlaced: true })],
    ["PNG with bytes after its end", Buffer.concat([png(GREY, GREY_PNG), Buffer.from("\n")])],
    ["BMP of 2 bits", bmp(INDEXED, { bits: 2, greys: PALETTE })],
    ["BMP of 4 bits", bmp(INDEXED, { bits: 4, greys: PALETTE })],
    ["BMP of 8 bits", bmp(INDEXED, { bits: 8, greys: PALETTE })],
    ["run-length BMP", bmp(INDEXED, { bits: 8, greys: PALETTE, runLength: true })],
    ["BMP of 16 bits", bmp(painted([0xff, 0x7f], [0, 0], [0x10, 0x42]), { bits: 16 })],
    ["BMP of 24 bits", bmp(repeated(3, 254, 0, 205), { bits: 24 })],
    ["top-down BMP", bmp(repeated(3, 254, 0, 205), { bits: 24, topDown: true })],
    ["BMP of 32 bits with empty masks", bmp(repeated(4, 254, 0, 205), { bits: 32, masks: [0, 0, 0, 0] })],
    ["BMP with alpha", bmp(RGBA, { bits: 32, masks: [0xff0000, 0xff00, 0xff, 0xff000000] })],
  ])("is read from a %s", async (_, content) => {
    expect(rowsOf(await read(content))).toEqual(ROWS);
  });

  it.each([
    ["PNG", png(repeated(1, 1, 0, 0), { colourType: 0, depth: 1 })],
    ["BMP", bmp(repeated(1, 1, 0, 0), { bits: 1, greys: [0, 255] })],
    ["text PBM", `P1\n9 5\n${asText(repeated(1, 0, 1, 1)).replaceAll(" ", "")}`],
    ["binary PBM", Buffer.from([...Buffer.from("P4\n9 5\n"), 0x30, 0, 0x80, 0x80, 0x32, 0, 0x04, 0, 0xc0, 0])],
  ])("is read from a %s of 1 bit", async (_, content) => {
    expect(rowsOf(await read(content))).toEqual(TWO_TONE);
  });

  it.each([
    ["PNG", (pixels) => png(pixels, { colourType: 2, depth: 8 })],
    ["PPM", (pixels) => `P3 5 1 255 ${asText(pixels)}`],
  ])("has a colour free in a %s only if its mean and its luma both are", async (_, save) => {
    const colours = { w: [255, 255, 255], p: [255, 150, 255], y: [255, 255, 60], c: [255, 250, 230], b: [60, 0, 255] };
    const map = await read(save(paint(["wpycb"], colours)));
    expect(rowsOf(map)).toEqual([".??.#"]);
    expect(map.notes[0]).toMatch(/1 of the pixels.* not by their luma/);
  });

  it("keeps a first pixel that looks like a space", async () => {
    expect(rowsOf(await read(pgm([[[10], [35], [254]]])))).toEqual(["##."]);
  });

  it("says that a pixel is one cell", async () => {
    const map = await parseMap([mapFile("floor.pgm", pgm(GREY))], { cellMetres: 0.4 });
    expect(map.area).toMatchObject({ width: 9, height: 5, cellMetres: 0.4 });
    expect(map.notes).toEqual([expect.stringContaining("each pixel is one cell")]);
  });

  it.each([
    ["a short PGM", pgm(GREY).subarray(0, -1), "promises 45 bytes of pixels, but 44 follow"],
    ["a long PGM", Buffer.concat([pgm(GREY), Buffer.alloc(9)]), "promises 45 bytes of pixels, but 54 follow"],
    [
      "a word among pixels",
      "P2 2 1 255\n0\nabc",
      'line 3: the image is damaged: expected a pixel from 0 to 255, but found "abc"',
    ],
    ["a pixel above white", pgm(GREY, 100), "pixel 0,0 from the top left"],
    ["an extra pixel", "P2 1 1 255 255 255", "more than the 1×1 pixels"],
    ["a short PNG", png(GREY, GREY_PNG).subarray(0, -20), "cut short"],
    ["a PNG that lacks rows", png(GREY, { ...GREY_PNG, claims: [9, 6] }), "does not unpack to 9×6"],
    ["a PNG that unpacks to more", png(GREY, { ...GREY_PNG, interlaced: true, claims: [1, 1] }), "does not unpack"],
    ["a short run-length BMP", bmp(INDEXED, { bits: 8, greys: PALETTE, runLength: true }).subarray(0, -9), "cut short"],
    ["a huge PNG", png(GREY, { ...GREY_PNG, claims: [60000, 60000] }), "limit of 100,000,000 pixels"],
    ["a huge PGM", "P5 60000 60000 255 ", "limit of 100,000,000 pixels"],
    ["more pixels than an area has cells", "P5 9000 9000 255 ", "Give the image a ROS map YAML"],
    ["a dark image", pgm([[[0], [205]]]), "no cell is free: every pixel is dark"],
    ["a GIF", "GIF89a", "this is a GIF image"],
    ["a BMP of 64 bits", bmp(repeated(8, 254, 0, 205), { bits: 64 }), "a BMP of 64 bits, which is not read"],
    ["a Git LFS pointer", "version https://git-lfs.github.com/spec/v1", "git lfs pull"],
    ["text", "..#", "not a PGM, PNG, BMP, JPEG or TIFF image"],
  ])("refuses %s", async (_, content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});
