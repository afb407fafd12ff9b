import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bmp, mapFile, paint, pgm, png, rowsOf } from "../../../test/support/map-files.ts";
import { tempFolder } from "../../../test/support/temp-folder.ts";
import { InputError } from "../../core/input-error/index.ts";
import { formatMovingAi, parseMap, readMap } from "./index.ts";

const ROWS = ["..#", "#.."];
const PIXELS = paint(ROWS, { ".": [254], "#": [0] });
const yamlFor = (image) =>
  `image: ${image}\nresolution: 1\norigin: [0, 0, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n`;

describe("a plain size", () => {
  it.each(["3x2", "3X2", "3 × 2"])("%s is an empty area", async (size) => {
    const map = await readMap(size, { cellMetres: 0.5 });
    expect([map.name, rowsOf(map), map.area.cellMetres]).toEqual(["3x2", ["...", "..."], 0.5]);
  });

  it("may be 4096x4096", async () => {
    expect((await readMap("4096x4096")).grid.blocked.length).toBe(4096 * 4096);
  });

  it.each([
    ["0x4", "whole cells"],
    ["2.5x4", "whole cells"],
    ["16385x1", "over the limit"],
    ["9000x9000", "over the limit"],
  ])("%s is refused", async (size, message) => {
    await expect(readMap(size)).rejects.toThrow(message);
  });

  it.each([0, -1, NaN, Infinity])("cannot have cells of %d m", async (cellMetres) => {
    await expect(readMap("4x4", { cellMetres })).rejects.toThrow(`cellMetres: ${cellMetres} is not a number above 0`);
  });
});

describe("the image of a ROS map", () => {
  function readWith(written, stored) {
    const folder = tempFolder();
    mkdirSync(join(folder, "images"));
    writeFileSync(join(folder, stored), pgm(PIXELS));
    writeFileSync(join(folder, "mön plan.YAML"), yamlFor(written.replace("HERE", folder)));
    return readMap(join(folder, "mön plan.YAML"), { cellMetres: 1 });
  }

  it.each([
    ["./étage 1.pgm", "étage 1.pgm"],
    ["HERE/images/a.pgm", "images/a.pgm"],
    ["images\\a.pgm", "images/a.pgm"],
  ])("is found at %s", async (written, stored) => {
    const map = await readWith(written, stored);
    expect([rowsOf(map), map.notes]).toEqual([ROWS, []]);
  });

  it.each(["/home/robot/maps/é.pgm", "C:\\maps\\é.pgm", "~/É.PGM", "/maps/e\u0301.pgm"])(
    "is taken from beside the YAML file when %s is not there",
    async (written) => {
      const map = await readWith(written, "é.pgm");
      expect([rowsOf(map), map.notes]).toEqual([ROWS, [expect.stringContaining("beside the YAML file is used")]]);
    },
  );

  it("is never taken from the disk for an upload", async () => {
    const path = join(tempFolder(), "a.pgm");
    writeFileSync(path, pgm(PIXELS));
    const yaml = mapFile("a.yaml", yamlFor(path));
    await expect(parseMap([yaml])).rejects.toThrow("Give the image together with the YAML file");
    const map = await parseMap([yaml, mapFile("a.pgm", pgm([[[254]]])), mapFile("b.pgm", "")]);
    expect([rowsOf(map), map.notes.at(-1)]).toEqual([["."], 'The file "b.pgm" is not used.']);
  });

  it.each([
    ["map.pgm", ["lab.pgm", "garage.pgm"], 'Did you mean "garage.pgm"?'],
    ["/home/robot/map.pgm", ["lab.pgm", "Garage.png", "garage.txt"], 'Did you mean "Garage.png"?'],
    ["lab.pgm", ["lab.png", "garage.pgm"], 'Did you mean "lab.png"?'],
    ["cellar.pgm", ["celar.pgm"], 'Did you mean "celar.pgm"?'],
    ["floor1.pgm", ["floor2.pgm", "floor2.yaml"], "Put the image beside"],
    ["map.pgm", ["lab.pgm"], "Put the image beside"],
  ])("is hinted at when %s is not among %j", async (written, names, advice) => {
    const folder = tempFolder();
    for (const name of names) writeFileSync(join(folder, name), "");
    writeFileSync(join(folder, "garage.yaml"), yamlFor(written));
    await expect(readMap(join(folder, "garage.yaml"))).rejects.toThrow(advice);
  });

  it("is not guessed among several uploads", async () => {
    await expect(parseMap([mapFile("a.txt", "."), mapFile("b.txt", ".")])).rejects.toThrow("which of the 2 files");
    await expect(parseMap([])).rejects.toThrow("no file was given");
  });
});

describe("any bytes", () => {
  const samples = [
    mapFile("a.map", "type octile\nheight 2\nwidth 3\nmap\n..@\n@..\n"),
    mapFile("a.txt", "Lab\n. . #\n# . .\n"),
    mapFile("a.txt", "####\n#  #\n####\n"),
    mapFile("a.csv", 'Lab,,\n0,"0",1\n1,0,0\n'),
    mapFile("a.csv", ";;x\nx;;\n"),
    mapFile("a.pgm", "P2\n# c\n3 2\n255\n254 254 0\n0 254 254\n"),
    mapFile("a.pgm", pgm(PIXELS)),
    mapFile("a.png", png(PIXELS, { colourType: 0, depth: 8, interlaced: true })),
    mapFile("a.bmp", bmp(paint(ROWS, { ".": [1], "#": [0] }), { bits: 8, greys: [0, 255], runLength: true })),
    mapFile("a.yaml", yamlFor("a.pgm")),
  ];
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('\n ,;"#.019-')));
  const edit = fc.tuple(fc.nat(), fc.nat(3), fc.array(byte, { maxLength: 3 }));
  const edited = (bytes, edits) =>
    Uint8Array.from(
      edits.reduce((all, [at, cut, added]) => all.toSpliced(at % (all.length + 1), cut, ...added), [...bytes]),
    );

  it.each(samples)("give a whole map or a named error, as $name (%#)", async ({ name, bytes }) => {
    const nearby = fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => edited(bytes, edits));
    const image = name === "a.yaml" ? [mapFile("a.pgm", pgm(PIXELS))] : [];
    const property = fc.asyncProperty(fc.oneof({ arbitrary: nearby, weight: 4 }, fc.uint8Array()), async (content) => {
      const map = await parseMap([mapFile(name, content), ...image]).catch((error) => error);
      if (map instanceof InputError) return void expect(map.message).toMatch(/^a\.\w+[,:] [^\n]+$/);
      if (map instanceof Error) throw map;
      expect(map.grid.blocked.length).toBe(map.area.width * map.area.height);
      expect(map.grid.blocked.includes(0)).toBe(true);
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe("any grid", () => {
  const grids = fc
    .integer({ min: 1, max: 9 })
    .chain((width) => fc.array(fc.stringMatching(new RegExp(`^[.#]{${width}}$`)), { minLength: 1, maxLength: 9 }))
    .filter((rows) => rows.join().includes("."));

  it("is the same in every format", async () => {
    const property = fc.asyncProperty(grids, async (rows) => {
      const drawing = await parseMap([mapFile("a.txt", rows.join("\n"))]);
      const greys = paint(rows, { ".": [254], "#": [0] });
      const files = [
        mapFile("a.map", formatMovingAi(drawing.grid)),
        mapFile("a.csv", paint(rows, { ".": [0], "#": [1] }).join("\n")),
        mapFile("a.pgm", pgm(greys)),
        mapFile("a.png", png(greys, { colourType: 0, depth: 8, interlaced: true })),
        mapFile("a.bmp", bmp(paint(rows, { ".": [1], "#": [0] }), { bits: 1, greys: [0, 255] })),
      ];
      for (const file of files) expect(rowsOf(await parseMap([file])), file.name).toEqual(rows);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});
