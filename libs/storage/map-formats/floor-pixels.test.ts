import { describe, expect, it } from "vitest";
import { mapFile, paint, pgm, rowsOf } from "../../../test/support/map-files.ts";
import { parseMap, readMap } from "./index.ts";

const image = pgm(paint([".#?", "..."], { ".": [254], "#": [0], "?": [205] }));
const ros = (resolution, options = {}, content = image) =>
  parseMap(
    [
      mapFile("a.pgm", content),
      mapFile(
        "a.yaml",
        `{image: a.pgm, resolution: ${resolution}, origin: [1, -2, 0.5], negate: 0, free_thresh: 0.196, occupied_thresh: 0.65}`,
      ),
    ],
    { pixels: true, ...options },
  );

describe("a map read in pixels", () => {
  it.each([0.02, 0.05, 0.1, 0.100000001490116])("keeps a ROS map's own pixels of %d m", async (cellMetres) => {
    const map = await ros(cellMetres);
    expect(map.area).toEqual({ width: 3, height: 2, cellMetres, origin: { x: 1, y: -2, yaw: 0.5 } });
    expect([rowsOf(map), map.notes, map.placed]).toEqual([[".#?", "..."], [], true]);
  });

  it.each([
    [0.15, 0.05],
    [0.12, 0.04],
  ])("divides a ROS map's pixels of %d m into pixels of %d m", async (resolution, cellMetres) => {
    const map = await ros(resolution);
    expect(map.area.cellMetres).toBe(cellMetres);
    expect(rowsOf(map)).toEqual([...Array(3).fill("...###???"), ...Array(3).fill(".........")]);
  });

  it("says that a ROS map has no use for the side of a cell", async () => {
    const map = await ros(0.05, { cellMetres: 0.5 });
    expect([map.area.width, map.notes]).toEqual([3, [[expect.any(String), ["cellMetres"], " is not used."]]]);
  });

  it("divides the cells of a map that has no scale", async () => {
    const read = (cellMetres) => parseMap([mapFile("a.txt", ".#\n?.")], { pixels: true, cellMetres });
    expect(rowsOf(await read(0.15))).toEqual([...Array(3).fill("...###"), ...Array(3).fill("???...")]);
    expect([(await read(0.15)).pixelsPerCell, (await ros(0.15)).pixelsPerCell]).toEqual([3, undefined]);
    expect(rowsOf(await read(0.1))).toEqual([".#", "?."]);
    expect((await readMap("16x8", { pixels: true })).area).toMatchObject({ width: 320, height: 160, cellMetres: 0.05 });
  });

  it("refuses too many pixels before it makes or decodes them", async () => {
    await expect(readMap("1000x1000", { pixels: true })).rejects.toThrow("20000×20000 pixels is over the limit");
    await expect(ros(1, {}, "P5 900 900 255 ")).rejects.toThrow("18000×18000 pixels is over the limit");
  });
});
