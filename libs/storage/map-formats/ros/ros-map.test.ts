import { describe, expect, it } from "vitest";
import { mapFile, paint, pgm, png, rowsOf } from "../../../../test/support/map-files.ts";
import { hasTestData, testData } from "../../../../test/support/test-data.ts";
import { centreOf } from "../../../core/grid/index.ts";
import { parseMap, readMap } from "../index.ts";

const KEYS = {
  image: "a.pgm",
  resolution: 0.1,
  origin: "[0, 0, 0]",
  negate: 0,
  occupied_thresh: 0.65,
  free_thresh: 0.196,
};

const drawn = (...rows) => pgm(paint(rows, { ".": [254], "#": [0], "?": [205] }));
const shades = (...greys) => pgm([greys.map((grey) => [grey])]);

function read(image, changes = {}, options = { cellMetres: 0.1 }) {
  const given = Object.entries({ ...KEYS, ...changes }).filter(([, value]) => value !== undefined);
  const yaml = given.map(([key, value]) => `${key}: ${value}`).join("\n");
  return parseMap([mapFile("a.pgm", image), mapFile("a.yaml", yaml)], options);
}

describe("the cell rule", () => {
  it("lays cells from the bottom left, frees a cell only if every pixel is free, and reports the strip", async () => {
    const map = await read(drawn("#####", "...?#", "....#", "#?..#", "....#"), {}, { cellMetres: 0.2 });
    expect(rowsOf(map)).toEqual([".?", "#."]);
    expect(map.notes).toEqual([expect.stringContaining("0.1 m at the right and 0.1 m at the top is left out")]);
  });

  it("counts a pixel in every cell that it overlaps", async () => {
    expect(rowsOf(await read(drawn(".#....", "......"), {}, { cellMetres: 0.15 }))).toEqual(["##.."]);
    expect(rowsOf(await read(drawn(".#"), {}, { cellMetres: 0.05 }))).toEqual(["..##", "..##"]);
  });

  it.each([0.1, 0.100000001490116, 0.09999999])(
    "is not upset by rounding at a resolution of %d",
    async (resolution) => {
      const map = await read(drawn("...#.....", ".........", "........."), { resolution }, { cellMetres: 0.3 });
      expect([rowsOf(map), map.notes]).toEqual([[".#."], []]);
    },
  );

  it.each([
    [0.05, 0.3],
    [0.07, 0.28],
    [0.25, 0.25],
    [1, 1],
  ])("makes pixels of %d m into cells of %d m unless told otherwise", async (resolution, cellMetres) => {
    const map = await read(drawn(...Array(6).fill("......")), { resolution }, {});
    expect(map.area.cellMetres).toBe(cellMetres);
    expect(map.notes[0]).toEqual([`Cells are ${cellMetres} m wide. Set `, ["cellMetres"], " to suit your robots."]);
  });
});

describe("shades", () => {
  it.each([
    [{}, "##???.."],
    [{ negate: 1 }, ".??####"],
    [{ negate: "True" }, ".??####"],
    [{ mode: "Scale" }, "#####.."],
    [{ mode: "raw" }, ".##????"],
  ])("are read with %j", async (changes, row) => {
    expect(rowsOf(await read(shades(0, 89, 90, 200, 205, 206, 255), changes))).toEqual([row]);
  });

  it("leave grey 205 unknown under free_thresh 0.25, with a note", async () => {
    const map = await read(shades(254, 205, 204), { free_thresh: 0.25 });
    expect(rowsOf(map)).toEqual([".?."]);
    expect(map.notes).toEqual([expect.stringMatching(/Grey 205 .* unknown .* free_thresh 0.25/)]);
  });

  it("do not count alpha as brightness", async () => {
    const pixels = paint([".?t"], { ".": [254, 255], "?": [205, 255], t: [254, 0] });
    expect(rowsOf(await read(png(pixels, { colourType: 4, depth: 8 })))).toEqual([".??"]);
  });
});

describe("the YAML file", () => {
  it("turns the area by the origin's yaw", async () => {
    const { area } = await read(drawn("..."), { origin: `[1, 2, ${Math.PI / 2}]` });
    expect(centreOf(area, [2, 0])).toEqual({ x: expect.closeTo(0.95), y: expect.closeTo(2.25) });
  });

  it.each(["-nan", "nan", ".NaN", "-nan(ind)"])("reads a yaw of %s as 0, with a note", async (yaw) => {
    const map = await read(drawn("."), { origin: `[-0.0, 2, ${yaw}]` });
    expect(map.area.origin).toEqual({ x: 0, y: 2, yaw: 0 });
    expect(map.notes).toEqual([expect.stringContaining("read as 0")]);
  });

  it("notes a key that it does not use, and a value that it assumes", async () => {
    const { notes } = await read(drawn("."), { negate: undefined, site: "north" });
    expect(notes).toEqual(['The key "site" on line 6 is not used.', "The file gives no negate, so 0 is used."]);
  });

  it.each([
    [{ negate: undefined, negat: 1 }, 'a.yaml, line 6: the key "negat" is not known. Did you mean "negate"?'],
    [{ resolution: undefined }, 'the key "resolution" is missing'],
    [{ resolution: 0 }, "line 2, resolution: expected a positive number, but found 0"],
    [{ resolution: "0,1" }, "with a point for decimals"],
    [{ resolution: 0.01 }, "too small for one cell"],
    [{ resolution: 1e6 }, "Use a larger cellMetres"],
    [{ origin: "[0, 0]" }, "expected a list of 3, but found a list of 2"],
    [{ origin: "[.nan, 0, 0]" }, "line 3, origin[0]: expected a finite number"],
    [{ origin: "[0, 0, .inf]" }, "the yaw is infinite"],
    [{ negate: 2 }, "expected 0, 1, true or false, but found 2"],
    [{ free_thresh: 25 }, "expected a number between 0 and 1"],
    [{ free_thresh: 0.9 }, "swapped"],
    [{ mode: "trinery" }, 'Did you mean "trinary"?'],
    [{ image: "a.pmg" }, 'line 1, image: the image "a.pmg" was not found. Did you mean "a.pgm"?'],
    [{ mode: "scale", free_thresh: 0, occupied_thresh: 1 }, "speed or keep-out mask"],
    [{ negate: 1 }, "no opaque pixel is dark enough"],
    [{ mode: "raw" }, "in raw mode"],
    [{ resolution: 0.05 }, "each cell of 0.1 m holds an occupied or unknown pixel"],
  ])("is refused with %j", async (changes, message) => {
    await expect(read(drawn("..", ".?"), changes)).rejects.toThrow(message);
  });
});

describe.skipIf(!hasTestData)("published ROS maps at 0.3 m (needs HFLEET_TEST_DATA)", () => {
  const published = (path) => readMap(testData("maps/ros", `${path}.yaml`), { cellMetres: 0.3 });

  it.each([
    ["nav2_depot/depot", 4432],
    ["nav2_warehouse/warehouse", 13486],
    ["turtlebot3_world/map", 167],
    ["willow/willow-2010-02-18-0.10", 9513],
    ["ros1_testmap2_negate_rotated/testmap2", 4],
    ["aws_small_warehouse/map", 2223],
    ["nobleo_basement/basement", 2796],
    ["f1tenth_columbia_p2/columbia", 1025],
    ["linorobot2_playground/playground", 3941],
  ])("%s has %i free cells", async (path, free) => {
    expect((await published(path)).grid.blocked.filter((blocked) => !blocked)).toHaveLength(free);
  });

  it("refuses a speed mask", async () => {
    await expect(published("nav2_depot_speed_scale/depot_speed")).rejects.toThrow(/no cell is free.*mask/);
  });
});
